import type { Estimate } from "../../contracts/estimate.js";

/** A kernel's sums over all paths. */
export interface Totals {
  paths: number;
  sums: Float64Array;
}

/** Records one path's value of a quantity. A slot takes two places of `sums`: for the values and for their squares. */
export function tally(sums: Float64Array, slot: number, value: number): void {
  sums[2 * slot] += value;
  sums[2 * slot + 1] += value * value;
}

/**
 * The mean of a tallied quantity, with its standard error. `outlier` is how far from the mean an outcome too rare to
 * have been seen could lie; the error allows for two such paths, so that it is honest when all paths agree.
 */
export function meanEstimate({ paths, sums }: Totals, slot: number, outlier = 0): Estimate {
  const value = sums[2 * slot] / paths;
  const squares = sums[2 * slot + 1];
  const spread = Math.max(squares - paths * value * value, Number.EPSILON * squares);
  const variance = paths > 1 ? spread / (paths - 1) : squares;
  return { value, error: Math.sqrt(variance / paths + 2 * (outlier / paths) ** 2), method: "simulation" };
}

/** The chance of an event seen on `count` paths. The error is Agresti and Coull's (1998), which is never 0. */
export function shareEstimate(count: number, paths: number): Estimate {
  const share = (count + 2) / (paths + 4);
  return { value: count / paths, error: Math.sqrt((share * (1 - share)) / (paths + 4)), method: "simulation" };
}

/** Widens an estimate's error by a bound on its bias. */
export function withBias(estimate: Estimate, bias: number): Estimate {
  return { ...estimate, error: estimate.error + Math.abs(bias) };
}

/** The estimate of `offset` + `factor` × a quantity. */
export function scaled({ value, error, method }: Estimate, factor: number, offset = 0): Estimate {
  return { value: offset + factor * value, error: Math.abs(factor) * error, method };
}
