import type { Estimate } from "../../../src/contracts/estimate.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";

/** The ruin probability of one firm, whatever becomes of the other, when it bears a share of each claim. */
export function ownRuin(
  { model, measure }: AnalysisContext<"shared-claims">,
  firm: 0 | 1,
  share: number,
  rough = false,
): Estimate | undefined {
  const { surplus, loading } = model.firms[firm];
  if (share === 0) return { value: 0, error: 0, method: "exact" };
  const scaled = { surplus: surplus / share, loading };
  return measure<"shared-claims">({ ...model, firms: [scaled, scaled] }, { retained: 1 }, ["ruinProbability"], {
    rough,
  }).metrics.ruinProbability;
}

/** The result that the advice is about: the recommended one, or else the first. */
export function chosenOf({ best, results, plans }: AnalysisContext<"shared-claims">): {
  entry: number;
  retained: number;
  ruin?: Estimate;
} {
  const entry = best ?? 0;
  const { ruinProbability, survival } = results[entry].metrics;
  return {
    entry,
    retained: plans[entry].policy.retained,
    ruin: ruinProbability ?? (survival && { ...survival, value: 1 - survival.value }),
  };
}
