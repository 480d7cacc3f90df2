import type { Basis } from "../../../src/contracts/basis.js";
import type { Outcome } from "../../../src/contracts/engine.js";
import type { Estimate, Method } from "../../../src/contracts/estimate.js";
import { income, netDrift, type OneFirm } from "../model.js";
import { NO_DRIFT, type Region } from "../regions.js";

/**
 * The linear problem (generator − discount) f + reward = 0, with f = `atRuin` after ruin. The reward rate is
 * `perDividend` × the dividend rate + `perSurplus` × the surplus + `perYear`.
 */
export interface Problem {
  discount: number;
  perDividend: number;
  perSurplus: number;
  perYear: number;
  atRuin: number;
}

/** constant + slope × surplus. */
export interface Line {
  constant: number;
  slope: number;
}

export function lineAt({ constant, slope }: Line, surplus: number): number {
  return constant + slope * surplus;
}

/** All problems get one layout, as regions do. */
function newProblem(terms: Partial<Problem>): Problem {
  const layout = { discount: NaN, perDividend: NaN, perSurplus: NaN, perYear: NaN, atRuin: NaN };
  return Object.assign(layout, { discount: 0, perDividend: 0, perSurplus: 0, perYear: 0, atRuin: 0 }, terms);
}

export function ruinProblem(discount: number): Problem {
  return newProblem({ discount, atRuin: 1 });
}

/** The problem whose solution at the starting surplus is the metric, where there is one. */
export function problemOf(metric: string, { discount, costOfCapital }: Basis): Problem | undefined {
  switch (metric) {
    case "dividends":
      return newProblem({ discount, perDividend: 1 });
    case "discountedSurplus":
      return newProblem({ discount, perSurplus: 1 });
    case "capitalCost":
      return newProblem({ discount, perSurplus: costOfCapital });
    case "discountedLifetime":
      return newProblem({ discount, perYear: 1 });
    case "lifetime":
      return newProblem({ perYear: 1 });
    case "ruinTransform":
      return ruinProblem(discount);
    case "ruinProbability":
      return ruinProblem(0);
    default:
      return undefined;
  }
}

export function rewardOf({ perDividend, perSurplus, perYear }: Problem, { rate, share }: Region): Line {
  return { constant: perYear + perDividend * rate, slope: perSurplus + perDividend * share };
}

/** The reward rate while the surplus rests at a level and all income is paid out. */
export function restingReward(model: OneFirm, problem: Problem, level: number): number {
  return problem.perYear + problem.perSurplus * level + problem.perDividend * (income(model) + model.interest * level);
}

/** The expected change of surplus a year within a region, at zero surplus. Rounding does not count as a drift. */
export function meanDrift(model: OneFirm, { rate }: Region): number {
  const drift = netDrift(model) - rate;
  return Math.abs(drift) < NO_DRIFT * Math.abs(income(model)) ? 0 : drift;
}

/** The solution of a discounted problem if the region's rule held everywhere and there were no ruin. */
export function solutionWithoutRuin(model: OneFirm, region: Region, problem: Problem): Line {
  const reward = rewardOf(problem, region);
  const slope = reward.slope && reward.slope / (problem.discount - region.growth);
  return { slope, constant: (reward.constant + (slope && slope * meanDrift(model, region))) / problem.discount };
}

export interface Solved {
  value: number;
  error: number;
}

/** Products on the way to a larger value may overflow. */
const LARGEST = 1e290;

/** Puts a computed value among the metrics, within the range that the metric can have. */
export function record(outcome: Outcome, metric: string, { value, error }: Solved, method: Method): void {
  let estimate: Estimate = {
    value: Math.min(/ruin/i.test(metric) ? 1 : Infinity, Math.max(0, value)),
    error,
    method,
  };
  if (metric === "lifetime" && !(Math.abs(value) < LARGEST)) {
    estimate = { value: Infinity, error: 0, method };
    outcome.warnings?.push(`The lifetime is finite, but above ${LARGEST} years, and is shown as infinite.`);
  }
  outcome.metrics[metric] = estimate;
}
