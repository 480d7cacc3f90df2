import type { Distribution } from "../../distributions/distribution.js";
import { firstIndex } from "../../numerics/first-index.js";

/** Points of interpolation on a leaf, as shares of its width. */
const POINTS = 10;
const NODES = Float64Array.from(
  { length: POINTS },
  (_, index) => (1 - Math.cos((Math.PI * (index + 0.5)) / POINTS)) / 2,
);
const FIT_ERROR = 1e-12;
/** A longer list of claims is binned, each bin holding at most this share of the tail beyond it. */
const MOST_ATOMS = 5000;
const BIN_SHARE = 0.002;

/** A survival function as polynomials on consecutive intervals, and 0 beyond the last. */
export interface PiecewisePolynomial {
  edges: number[];
  /** Each leaf's Newton coefficients; a constant has one. */
  coefficients: Float64Array[];
  /** The relative error that the approximation may add to a result. */
  error: number;
}

export function evaluateLeaf(coefficients: Float64Array, share: number): number {
  let value = coefficients[coefficients.length - 1];
  for (let index = coefficients.length - 2; index >= 0; index--)
    value = coefficients[index] + (share - NODES[index]) * value;
  return value;
}

function addFitted(
  leaves: PiecewisePolynomial,
  claims: Distribution,
  low: number,
  high: number,
  parentError: number,
): void {
  const at = (share: number): number => claims.survival(low + share * (high - low));
  const coefficients = NODES.map(at);
  const size = claims.survival(low);
  for (let order = 1; order < POINTS; order++) {
    for (let index = POINTS - 1; index >= order; index--) {
      coefficients[index] = (coefficients[index] - coefficients[index - 1]) / (NODES[index] - NODES[index - order]);
    }
  }
  const error =
    Math.max(...[1e-6, 0.5, 1 - 1e-6].map((share) => Math.abs(evaluateLeaf(coefficients, share) - at(share)))) / size;
  // An error that halving no longer cuts is the law's own rounding, or a singularity too narrow to matter.
  const stalled = error < 1e-8 && error > parentError / 4;
  if (error > FIT_ERROR && !stalled && size > 1e-300 && high - low > 1e-13 * Math.max(high, typicalClaim(claims))) {
    addFitted(leaves, claims, low, (low + high) / 2, error);
    addFitted(leaves, claims, (low + high) / 2, high, error);
    return;
  }
  leaves.edges.push(high);
  leaves.coefficients.push(coefficients);
}

const typical = new WeakMap<Distribution, number>();

/** The mean of the positive claims, with the largest hundredth capped so that it is always finite. */
export function typicalClaim(claims: Distribution): number {
  const positive = claims.survival(0);
  const size = typical.get(claims) ?? (positive && claims.limitedMean(claims.tailQuantile(positive / 100)) / positive);
  typical.set(claims, size);
  return size;
}

function binEdges(claims: Distribution): number[] {
  const { values, weights } = claims.atoms;
  const edges: number[] = [];
  for (let index = 0, mass = 0, allowed = 0; index < values.length; index++) {
    mass += weights[index];
    if (mass <= allowed && index < values.length - 1) continue;
    edges.push(values[index]);
    [mass, allowed] = [0, BIN_SHARE * claims.survival(values[index])];
  }
  return edges;
}

export function survivalPolynomial(claims: Distribution): PiecewisePolynomial {
  const { values, weights } = claims.atoms;
  const binned = values.length > MOST_ATOMS;
  const discrete = weights.reduce((sum, weight) => sum + weight, 0) > 1 - 1e-10;
  const breaks = [...(binned ? binEdges(claims) : values), ...claims.edges];
  const size = typicalClaim(claims);
  for (let edge = size; !discrete && edge < 1e18 * size && claims.survival(edge / 2) > 1e-300; edge *= 2)
    breaks.push(edge);
  const leaves: PiecewisePolynomial = { edges: [0], coefficients: [], error: binned ? 1e-6 : 1e-11 };
  for (const high of [...new Set(breaks)].sort((a, b) => a - b)) {
    const low = leaves.edges[leaves.edges.length - 1];
    if (high <= low || claims.survival(low) === 0) continue;
    const inBins = binned && values[firstIndex(values.length, (index) => values[index] > low)] < high;
    if (!discrete && !inBins) addFitted(leaves, claims, low, high, Infinity);
    else {
      const average = inBins
        ? (claims.limitedMean(high) - claims.limitedMean(low)) / (high - low)
        : claims.survival(low);
      leaves.edges.push(high);
      leaves.coefficients.push(
        Float64Array.of(Math.min(claims.survival(low), Math.max(claims.survival(high), average))),
      );
    }
  }
  return leaves;
}
