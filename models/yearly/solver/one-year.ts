// The metrics that follow from the law of one year's result, and need no chain.

import type { Estimate } from "../../../src/contracts/estimate.js";
import { DRAWN } from "../../../src/reinsurance/years/copula.js";
import { isDrawn } from "../book.js";
import type { Yearly } from "../model.js";
import { incomeAndLoss } from "../year-result.js";
import { scatterOf } from "./sampling-error.js";

export const OF_ONE_YEAR = ["expectedResult"];

export function expectedResult(model: Yearly, fineness: number, rough = false): number {
  if ("result" in model) return model.result.mean;
  const { income, loss } = incomeAndLoss(model, { fineness, rough });
  return income - loss.mean;
}

/** A figure of the year's law. It is exact if no grid moves it and no year is drawn. */
function estimateOf(model: Yearly, figure: (model: Yearly, fineness: number) => number): Estimate {
  const [coarse, value, fine] = [1 / 2, 1, 2].map((fineness) => figure(model, fineness));
  const batches = isDrawn(model) ? DRAWN.batches : 0;
  const sampling = scatterOf(Array.from({ length: batches }, (_, batch) => figure({ ...model, batch }, 1)));
  const grid = Math.max(2 * Math.abs(fine - value), Math.abs(value - coarse));
  const rounding = 1e-10 * Math.abs(value);
  return {
    value,
    error: Math.max(grid, rounding) + sampling,
    method: batches || grid > rounding ? "numeric" : "exact",
  };
}

export function oneYearMetric(model: Yearly, rough: boolean): Estimate {
  return rough
    ? { value: expectedResult(model, 1, true), error: 0, method: "exact" }
    : estimateOf(model, expectedResult);
}
