import type { RetentionPoint } from "../../../../src/contracts/engine.js";
import type { AnalysisContext } from "../../../../src/study/analysis.js";
import type { Result } from "../../../../src/study/results.js";
import { fullRetention } from "../../net-of-treaty.js";
import type { Market } from "../schedule.js";

/** A result of a dynamic treaty. */
export interface Treaty extends Market {
  entry: number;
  result: Result;
  curve: RetentionPoint[];
  /** The points of the curve at which cover is bought. */
  covered: RetentionPoint[];
}

/** The recommended one comes first. */
export function treatiesOf({ plans, results, best }: AnalysisContext<"compound-poisson">): Treaty[] {
  const treaties = plans.flatMap(({ model, policy }, entry) => {
    const result = results[entry];
    if (!("treaty" in policy && result.policy)) return [];
    const covered = result.policy.filter(({ retention }) => retention < fullRetention(policy.treaty));
    return [{ model, treaty: policy.treaty, entry, result, curve: result.policy, covered }];
  });
  return treaties.sort((a, b) => Number(b.entry === best) - Number(a.entry === best));
}
