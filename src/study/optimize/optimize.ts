import type { Scenario } from "../../scenario/scenario.js";
import { generalFindings, objectiveInWords, recommendation } from "../advice/recommendation.js";
import { analysisContextOf } from "../analysis-context.js";
import { descriptorOf } from "../descriptor.js";
import type { StudyOptions } from "../options.js";
import { planOf } from "../plan.js";
import { type Comparison, SCHEMA_VERSION } from "../results.js";
import { ranking } from "./rank.js";
import { createSearcher } from "./searcher.js";
import { verified } from "./verify.js";

/**
 * Searches the free parameters of each strategy (a scan, then a local optimizer from each peak), ranks the strategies
 * and recommends one.
 *
 * @example optimize(scenario).results[0].parameters // { level: 3.5274… }
 */
export function optimize(scenario: Scenario, options: StudyOptions = {}): Comparison {
  const searcher = createSearcher(scenario, options);
  const results = scenario.entries.map((entry) => {
    const result = searcher.search(entry);
    return options.verify ? verified(searcher.context, planOf(scenario, entry, result.parameters), result) : result;
  });
  const order = ranking(scenario, results);
  const best = order[0] ?? null;
  const analysis = analysisContextOf(searcher.context, results, best);
  return {
    schemaVersion: SCHEMA_VERSION,
    results,
    best,
    objective: objectiveInWords(searcher),
    recommendation: recommendation(searcher, results[order[0]]),
    findings: [
      ...generalFindings(searcher, results, order),
      ...(descriptorOf(scenario).analysis.findings?.(analysis) ?? []),
    ],
    warnings: scenario.warnings,
  };
}
