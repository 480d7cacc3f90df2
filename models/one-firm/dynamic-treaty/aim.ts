import type { Objective } from "../../../src/contracts/objective.js";
import { InputError } from "../../../src/input-error.js";

/** The metric that a dynamic treaty is made best for. */
export type Aim = "discountedSurplus" | "ruinProbability";

/** A treaty pays no dividends, so a weight on them changes nothing. */
export function aimOf({ sense, score }: Objective): Aim {
  const weights = Object.entries(score.weights ?? {}).filter(([metric, weight]) => weight && metric !== "dividends");
  if (weights.length === 1) {
    const [[metric, weight]] = weights;
    const wanted = weight > 0 === (sense === "maximize");
    if (metric === (wanted ? "discountedSurplus" : "ruinProbability")) return metric as Aim;
  }
  throw new InputError(
    `a dynamic treaty cannot ${sense} ${score.name}. Set the objective to { maximize: discountedSurplus } or { minimize: ruinProbability }; for any other, search a constant treaty by adding reinsurance to a dividend strategy.`,
  );
}
