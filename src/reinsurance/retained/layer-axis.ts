// The year's sum of the claims in one layer, on a lattice that has the limit as a node. So the atoms at whole limits,
// where the layer's terms have their kinks, stay in place.

import type { Distribution } from "../../distributions/distribution.js";
import type { Complex } from "../../numerics/complex.js";
import { type ExcessOfLoss, lastKink } from "../treaty.js";

/** The lattice of a layer's sum. */
export interface LayerAxis {
  step: number;
  /** The cells that one claim can fill, and those up to the last kink. */
  cells: number;
  nodes: number;
}

/** One line's yearly claims, at one frequency of the loss. */
export interface LineTerms {
  /** That of its `Counts`. */
  size: number;
  /** The transform of the claims below the retention, less their number. */
  small: Complex;
  /** The number of the others, of those that end on each node, and the transform of those that pass through. */
  largeRate: number;
  within: Float64Array;
  through: Complex;
}

/**
 * The joint transform of the loss and the layer's sum at one frequency, as a power series along the axis: the term of
 * each node below the last kink, as real and imaginary parts in turn. `entry` is the transform of the retention. So that
 * nothing underflows, the terms are divided by the transform that the small claims have alone. Each call overwrites the
 * last one's array.
 */
export type LayerSeries = (lines: LineTerms[], entry: Complex) => Float64Array;

/** The most of one claim that matters: beyond the last kink, the sum is settled alike. */
export function depthOf(layer: ExcessOfLoss): number {
  return Math.min(layer.limit, lastKink(layer));
}

export function axisWith(layer: ExcessOfLoss, cells: number): LayerAxis {
  const step = depthOf(layer) / cells;
  const nodes = Math.ceil(lastKink(layer) / step - 1e-9);
  return { step, cells, nodes };
}

/** An axis of about `nodes` nodes. */
export function layerAxis(layer: ExcessOfLoss, nodes: number, leastCells: number): LayerAxis {
  return axisWith(layer, Math.max(leastCells, Math.floor((nodes * depthOf(layer)) / lastKink(layer))));
}

/** The yearly claims that end within the layer, split between neighbouring nodes so that their mean stays. */
export function ratesWithin(
  claimRate: number,
  claims: Distribution,
  retention: number,
  { step, cells }: LayerAxis,
): Float64Array {
  const rates = new Float64Array(cells + 1);
  let [before, excess] = [claims.survival(retention), claims.stopLoss(retention)];
  for (let node = 0; node <= cells; node++) {
    const next = claims.stopLoss(retention + (node + 1) * step);
    const beyond = node < cells ? (excess - next) / step : claims.survival(retention + cells * step);
    rates[node] = claimRate * (before - beyond);
    before = beyond;
    excess = next;
  }
  return rates;
}
