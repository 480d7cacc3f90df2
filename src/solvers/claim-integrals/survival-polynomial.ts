import { atomsBetween } from "../../distributions/atoms.js";
import type { Distribution } from "../../distributions/distribution.js";
import { typicalClaim } from "../../distributions/partial-moments.js";
import { firstIndex } from "../../numerics/first-index.js";

/** A piece that is not constant interpolates at this many Chebyshev points, as offsets from its middle. */
export const POINTS = 10;
const NODES = Float64Array.from({ length: POINTS }, (_, index) => -Math.cos((Math.PI * (index + 0.5)) / POINTS) / 2);
/** A piece is halved until it fits this well at these offsets, where the error of interpolation peaks. */
const FIT_ERROR = 1e-12;
const CHECKED = [1e-6 - 0.5, 0, 0.5 - 1e-6];
/** A longer list of claims is binned, each bin holding at most this share of the tail beyond it. */
const MOST_ATOMS = 5000;
const BIN_SHARE = 0.002;
/** In typical claims. No mesh reaches a thousandth as far. */
const FARTHEST = 1e18;
/** The relative error that the pieces may add to a result, with and without bins. */
const RESULT_ERROR = { binned: 1e-6, fitted: 1e-11 };

/** A survival function as polynomials on consecutive intervals, and 0 beyond the last. */
export interface PiecewisePolynomial {
  edges: number[];
  /** Piece i has the power coefficients, about its middle, from `starts[i]` up to `starts[i + 1]`; a constant has one. */
  starts: number[];
  coefficients: number[];
  error: number;
  /** The pieces may stop short of the law's end, but not of this. */
  reach: number;
}

/** A fitted piece at an offset from its middle, as a share of its width. Estrin's scheme keeps the products independent. */
export function fittedValue(all: Float64Array, at: number, x: number): number {
  const square = x * x;
  const fourth = square * square;
  const low = all[at] + x * all[at + 1] + square * (all[at + 2] + x * all[at + 3]);
  const middle = all[at + 4] + x * all[at + 5] + square * (all[at + 6] + x * all[at + 7]);
  return low + fourth * (middle + fourth * (all[at + 8] + x * all[at + 9]));
}

/** Turns the values at the nodes into power coefficients, by way of Newton's divided differences. */
function interpolate(values: Float64Array): void {
  for (let order = 1; order < POINTS; order++) {
    for (let at = POINTS - 1; at >= order; at--)
      values[at] = (values[at] - values[at - 1]) / (NODES[at] - NODES[at - order]);
  }
  for (let order = POINTS - 2; order >= 0; order--) {
    for (let at = order; at < POINTS - 1; at++) values[at] -= NODES[order] * values[at + 1];
  }
}

function closePiece(pieces: PiecewisePolynomial, high: number): void {
  pieces.edges.push(high);
  pieces.starts.push(pieces.coefficients.length);
}

function addConstant(pieces: PiecewisePolynomial, level: number, high: number): void {
  pieces.coefficients.push(level);
  closePiece(pieces, high);
}

function addFitted(
  pieces: PiecewisePolynomial,
  claims: Distribution,
  low: number,
  high: number,
  parentError: number,
): void {
  const at = (offset: number): number => claims.survival(low + (0.5 + offset) * (high - low));
  const coefficients = new Float64Array(POINTS);
  for (let node = 0; node < POINTS; node++) coefficients[node] = at(NODES[node]);
  interpolate(coefficients);
  const size = claims.survival(low);
  let error = 0;
  for (const offset of CHECKED)
    error = Math.max(error, Math.abs(fittedValue(coefficients, 0, offset) - at(offset)) / size);
  // An error that halving no longer cuts is the law's own rounding, or a singularity too narrow to matter.
  const stalled = error < 1e-8 && error > parentError / 4;
  if (error > FIT_ERROR && !stalled && size > 1e-300 && high - low > 1e-13 * Math.max(high, typicalClaim(claims))) {
    addFitted(pieces, claims, low, (low + high) / 2, error);
    addFitted(pieces, claims, (low + high) / 2, high, error);
    return;
  }
  for (let index = 0; index < POINTS; index++) pieces.coefficients.push(coefficients[index]);
  closePiece(pieces, high);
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

/** The places at which the density changes its nature or its scale: its edges, each doubling, and the end of the law. */
function landmarks(claims: Distribution): number[] {
  const ends = [...claims.edges, claims.max];
  const size = typicalClaim(claims);
  for (let edge = size; edge < Math.min(claims.max, FARTHEST * size) && claims.survival(edge / 2) > 1e-300; edge *= 2)
    ends.push(edge);
  return ends.filter((end) => end < Infinity).sort((a, b) => a - b);
}

/** Adds the steps up to `high` if atoms alone make the survival function fall there, and tells whether they do. */
function addSteps(pieces: PiecewisePolynomial, claims: Distribution, low: number, high: number): boolean {
  const { values, weights } = atomsBetween(claims.atoms, low, high);
  const first = values[0] === low ? 1 : 0;
  // Summed from the top, so that a small tail keeps its digits.
  const levels = new Float64Array(values.length + 1).fill(claims.survival(high));
  for (let atom = values.length - 1; atom >= first; atom--) levels[atom] = levels[atom + 1] + weights[atom];
  if (!(Math.abs(levels[first] / claims.survival(low) - 1) < FIT_ERROR)) return false;
  for (let atom = first; atom < values.length; atom++) addConstant(pieces, levels[atom], values[atom]);
  if (values.at(-1) !== high) addConstant(pieces, claims.survival(high), high);
  return true;
}

/** Adds the pieces from `start` to `end`, which also end at the `stops`: at each atom, or each bin of atoms. */
function addBetweenStops(
  pieces: PiecewisePolynomial,
  claims: Distribution,
  start: number,
  end: number,
  stops: Float64Array,
): void {
  const { values } = claims.atoms;
  const first = firstIndex(stops.length, (at) => stops[at] > start);
  const last = firstIndex(stops.length, (at) => stops[at] >= end);
  [...stops.subarray(first, last), end].reduce((low, high) => {
    const level = claims.survival(low);
    if (values[firstIndex(values.length, (atom) => values[atom] > low)] < high) {
      const average = (claims.limitedMean(high) - claims.limitedMean(low)) / (high - low);
      addConstant(pieces, Math.min(level, Math.max(claims.survival(high), average)), high);
    } else if (claims.survival(high * (1 - FIT_ERROR)) === level) addConstant(pieces, level, high);
    else addFitted(pieces, claims, low, high, Infinity);
    return high;
  }, start);
}

/** The pieces up to the first landmark beyond `reach`. Those of a longer reach start with the same. */
export function survivalPolynomial(claims: Distribution, reach: number): PiecewisePolynomial {
  const binned = claims.atoms.values.length > MOST_ATOMS;
  const pieces: PiecewisePolynomial = {
    edges: [0],
    starts: [0],
    coefficients: [],
    error: RESULT_ERROR[binned ? "binned" : "fitted"],
    reach: Infinity,
  };
  let stops: Float64Array | undefined;
  for (const high of landmarks(claims)) {
    const low = pieces.edges[pieces.edges.length - 1];
    if (low > reach) return { ...pieces, reach };
    if (high <= low || claims.survival(low) === 0 || (!binned && addSteps(pieces, claims, low, high))) continue;
    stops ??= binned ? Float64Array.from(binEdges(claims)) : claims.atoms.values;
    addBetweenStops(pieces, claims, low, high, stops);
  }
  return pieces;
}
