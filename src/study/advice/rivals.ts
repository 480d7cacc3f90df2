import type { ModelType, PolicyOf } from "../../contracts/model.js";
import type { AnalysisContext } from "../analysis.js";

/** The position of the best result among those whose policy is of some kind: a feasible one if there is any. */
export function foremost<Type extends ModelType>(
  { scenario, results, plans }: AnalysisContext<Type>,
  isOfKind: (policy: PolicyOf<Type>) => boolean,
): number | undefined {
  const sign = scenario.objective.sense === "maximize" ? 1 : -1;
  const ahead = (a: number, b: number): number =>
    Number(results[b].feasible) - Number(results[a].feasible) || sign * (results[b].score - results[a].score) || 0;
  return [...results.keys()].filter((index) => isOfKind(plans[index].policy)).sort(ahead)[0];
}
