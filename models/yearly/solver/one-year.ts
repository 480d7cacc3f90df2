// The metrics that follow from the law of one year's result, and need no chain.

import type { Estimate } from "../../../src/contracts/estimate.js";
import { DRAWN } from "../../../src/reinsurance/years/copula.js";
import { isDrawn } from "../book.js";
import type { Yearly } from "../model.js";
import { modelledRequirement, REQUIREMENT_FINENESS } from "../requirement.js";
import { requirementOf } from "../year-end.js";
import { incomeAndLoss } from "../year-result.js";
import { scatterOf } from "./sampling-error.js";

export const OF_ONE_YEAR = ["expectedResult", "capitalRequirement", "solvencyRatio"];

export function expectedResult(model: Yearly, fineness: number, rough = false): number {
  if ("result" in model) return model.result.mean;
  const { income, loss } = incomeAndLoss(model, { fineness, rough });
  return income - loss.mean;
}

/** A figure of the year's law, on the grid that the model uses for it. It is exact if no grid moves it and no year is drawn. */
function estimateOf(model: Yearly, figure: (model: Yearly, fineness: number) => number, used: number): Estimate {
  const [coarse, value, fine] = [1 / 2, 1, 2].map((factor) => figure(model, factor * used));
  const batches = isDrawn(model) ? DRAWN.batches : 0;
  const sampling = scatterOf(Array.from({ length: batches }, (_, batch) => figure({ ...model, batch }, used)));
  const grid = Math.max(2 * Math.abs(fine - value), Math.abs(value - coarse));
  const rounding = 1e-10 * Math.abs(value);
  return {
    value,
    error: Math.max(grid, rounding) + sampling,
    method: batches || grid > rounding ? "numeric" : "exact",
  };
}

/** The capital `kept` over a requirement. A ruined firm keeps none. */
export function solvencyRatio(kept: number, { value, error, method }: Estimate): Estimate {
  const ratio = kept > 0 ? kept / value : 0;
  return { value: ratio, error: value > 0 ? (ratio * error) / value : 0, method };
}

const sure = (value: number): Estimate => ({ value, error: 0, method: "exact" });

/** `kept` is the capital after today's dividend. */
export function oneYearMetric(name: string, model: Yearly, kept: number, rough: boolean): Estimate {
  if (name === "expectedResult")
    return rough ? sure(expectedResult(model, REQUIREMENT_FINENESS, true)) : estimateOf(model, expectedResult, 1);
  const required =
    rough || !model.requirementRule
      ? sure(requirementOf(model))
      : estimateOf(model, modelledRequirement, REQUIREMENT_FINENESS);
  return name === "solvencyRatio" ? solvencyRatio(kept, required) : required;
}
