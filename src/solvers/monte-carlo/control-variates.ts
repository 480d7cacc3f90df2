// Means corrected by control variates: quantities whose true mean is 0, measured on the same paths.
import type { Estimate } from "../../contracts/estimate.js";
import { choleskySolve } from "../../numerics/cholesky.js";
import { dot } from "../../numerics/gmres.js";
import { meanEstimate, type Totals, tally } from "./estimates.js";

/** How many quantities a path measures, and how many controls follow them in its list of values. */
export interface Layout {
  quantities: number;
  controls: number;
}

/**
 * A regression is trusted only on a control that the paths have explored. Its variance must rest on this many of them,
 * and its mean must lie within so many standard errors of 0, which it does not while its rare jumps are unseen.
 */
const EXPLORED = { paths: 20, errors: 4.5 };

/** After a tally for each value come, for each control, its products with every value and then its fourth power. */
function productsAt({ quantities, controls }: Layout, control: number): number {
  return 2 * (quantities + controls) + control * (quantities + controls + 1);
}

export function sumsFor(layout: Layout): number {
  return productsAt(layout, layout.controls);
}

/** Records one path. */
export function tallyWithControls(sums: Float64Array, { quantities }: Layout, values: Float64Array): void {
  const count = values.length;
  for (let slot = 0; slot < count; slot++) tally(sums, slot, values[slot]);
  for (let control = quantities, at = 2 * count; control < count; control++) {
    const value = values[control];
    for (let slot = 0; slot < count; slot++) sums[at++] += value * values[slot];
    sums[at++] += value * value * value * value;
  }
}

function isExplored({ paths, sums }: Totals, layout: Layout, control: number): boolean {
  const slot = layout.quantities + control;
  const [sum, squares] = [sums[2 * slot], sums[2 * slot + 1]];
  const fourths = sums[productsAt(layout, control + 1) - 1];
  const isCentred = sum * sum < EXPLORED.errors ** 2 * (squares - (sum * sum) / paths);
  return isCentred && squares * squares > EXPLORED.paths * fourths;
}

/** As `meanEstimate`, but read from the regression on the controls where they are all 0. The error is that intercept's. */
export function controlledEstimate(totals: Totals, layout: Layout, slot: number, outlier = 0): Estimate {
  const { paths, sums } = totals;
  const plain = meanEstimate(totals, slot, outlier);
  const used = Array.from({ length: layout.controls }, (_, at) => at).filter((at) => isExplored(totals, layout, at));
  const means = used.map((control) => sums[2 * (layout.quantities + control)] / paths);
  const scatterWith = (other: number): number[] =>
    used.map((control, index) => sums[productsAt(layout, control) + other] - means[index] * sums[2 * other]);
  const scatter = used.map((control) => scatterWith(layout.quantities + control));
  // Controls that repeat each other, as on a law of two values, would leave the slopes to rounding.
  for (const [index, row] of scatter.entries()) row[index] *= 1 + 1e-9;
  const shared = scatterWith(slot);
  const [slopes, leverage] = [shared, means].map((right) => choleskySolve(scatter, right));
  if (!used.length || !slopes || !leverage) return plain;
  const squares = sums[2 * slot + 1];
  const residual = Math.max(squares - paths * plain.value ** 2 - dot(slopes, shared), Number.EPSILON * squares);
  const variance = (residual / (paths - 1 - used.length)) * (1 / paths + dot(leverage, means));
  const error = Math.sqrt(variance + 2 * (outlier / paths) ** 2);
  return error < plain.error ? { value: plain.value - dot(slopes, means), error, method: "simulation" } : plain;
}
