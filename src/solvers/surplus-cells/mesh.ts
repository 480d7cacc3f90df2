import type { Distribution } from "../../distributions/distribution.js";
import { firstIndex } from "../../numerics/first-index.js";
import { findRoot } from "../../numerics/roots.js";
import { stopLossTable } from "./stop-loss-table.js";

/** The number of cells wanted below a surplus. It rises, and need not be whole. */
export type Grading = (surplus: number) => number;

export const MOST_CELLS = 40_000;
/** The pairs of cells that one claim can link. Time and memory grow with them. */
const MOST_LINKS = 6e6;
/** The cells for each e-fold of a distance. */
const CELLS_PER_FOLD = 4;
/** A mesh gains this many cells for each e-fold of the function that it follows, within these bounds. */
const EQUIDISTRIBUTION = { perFold: 5, least: 40, most: 200 };
/** An atom with this much weight gets a node, since slopes jump there. */
const HEAVY = 0.04;
/** A breakpoint that would leave less than this of a cell is dropped. */
const LEAST_CELL = 0.003;
/** The far end of a domain lies where its influence has fallen by this many e-folds. */
const FAR_FOLDS = 25;

/** Cells that grow in proportion to their distance above `from`, once that exceeds `scale`. */
export function graded(from: number, scale: number): Grading {
  return (surplus) => CELLS_PER_FOLD * Math.log1p(Math.max(0, surplus - from) / scale);
}

export function combined(...gradings: Grading[]): Grading {
  return (surplus) => gradings.reduce((sum, grading) => sum + grading(surplus), 0);
}

/** A size under which little happens to a surplus that meets these claims. */
export function smallClaim({ mean, survival, tailQuantile }: Distribution): number {
  return Math.max(1e-3 * mean, 0.2 * Math.min(mean, tailQuantile(survival(0) / 2)));
}

export function heavyAtoms({ atoms, survival }: Distribution): number[] {
  const least = HEAVY * survival(0);
  return [...atoms.values.filter((_, index) => atoms.weights[index] >= least)];
}

/** Cells that spread evenly the error of drawing a function by straight lines, relative to its size in each cell. */
export function equidistributed(nodes: Float64Array, slopes: Float64Array, sizeIn: (cell: number) => number): Grading {
  const last = slopes.length - 1;
  const folds = new Float64Array(nodes.length);
  slopes.forEach((slope, cell) => {
    const [below, above] = [Math.max(0, cell - 1), Math.min(last, cell + 1)];
    const width = nodes[cell + 1] - nodes[cell];
    const curvatureTo = (other: number): number =>
      Math.abs(slopes[other] - slope) / (width + nodes[other + 1] - nodes[other]);
    folds[cell + 1] =
      folds[cell] + Math.min(3, width * Math.sqrt((curvatureTo(below) + curvatureTo(above)) / sizeIn(cell)) || 0);
  });
  const total = folds[last + 1];
  const cells = Math.min(EQUIDISTRIBUTION.most, Math.max(EQUIDISTRIBUTION.least, EQUIDISTRIBUTION.perFold * total));
  return (surplus) => {
    const cell = firstIndex(last, (index) => nodes[index + 1] > surplus);
    const part = Math.min(1, (surplus - nodes[cell]) / (nodes[cell + 1] - nodes[cell]));
    return (cells / (total + 1e-6)) * (folds[cell] + part * (folds[cell + 1] - folds[cell]));
  };
}

/** Nodes from 0 to `end`. `start` is one of them, and so is each of the `breakpoints` that is not almost another. */
export function meshOf(grading: Grading, start: number, end: number, breakpoints: number[] = []): Float64Array {
  const stops = [...new Set([0, Math.min(start, end), end])];
  const taken = stops.map(grading);
  for (const breakpoint of breakpoints.filter((size) => size < end)) {
    const place = grading(breakpoint);
    if (taken.some((other) => Math.abs(other - place) < LEAST_CELL)) continue;
    stops.push(breakpoint);
    taken.push(place);
  }
  stops.sort((a, b) => a - b);
  const nodes = [0];
  for (let index = 1; index < stops.length; index++) {
    const [from, to] = [stops[index - 1], stops[index]];
    const [low, span] = [grading(from), grading(to) - grading(from)];
    const count = Math.ceil(span);
    for (let step = 1; step < count; step++) {
      nodes.push(findRoot((surplus) => grading(surplus) - low - (span * step) / count, nodes[nodes.length - 1], to));
    }
    nodes.push(to);
  }
  return Float64Array.from(nodes);
}

export function isAffordable(nodes: Float64Array, claims: Distribution): boolean {
  const { end } = stopLossTable(claims);
  const links = nodes.reduce(
    (sum, node, index) => sum + index - firstIndex(index, (below) => nodes[below] > node - end),
    0,
  );
  return nodes.length <= MOST_CELLS && links <= MOST_LINKS;
}

export function halved(nodes: Float64Array): Float64Array {
  return Float64Array.from(
    { length: 2 * nodes.length - 1 },
    (_, index) => (nodes[index >> 1] + nodes[(index + 1) >> 1]) / 2,
  );
}

/**
 * The distance above the start at which a discounted problem may be cut off, and the cells for it. A rise of d is
 * discounted by e^(−ρd), where ρ solves Lundberg's equation; a bound on the claims' transform gives one on ρ.
 */
export function farField(
  { premium, claimRate, claims }: { premium: number; claimRate: number; claims: Distribution },
  discount: number,
  start: number,
): { end: number; grading: Grading } {
  const excess = (length: number): number =>
    premium -
    claimRate * (claims.limitedMean(length) - claims.limitedSecondMoment(length) / (2 * length)) -
    discount * length;
  let length = premium / (claimRate + discount);
  while (excess(length) > 0) length *= 1.25;
  length = Math.max(length, 1e-6 * start, 1e-4 * claims.mean);
  return { end: start + FAR_FOLDS * length, grading: graded(start, length) };
}
