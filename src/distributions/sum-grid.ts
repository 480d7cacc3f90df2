import { asTyped } from "./atoms.js";
import type { LawFunctions } from "./complete.js";
import { tabulated } from "./discrete.js";
import type { Atoms } from "./distribution.js";
import { splitBetweenNodes } from "./rounding.js";
import { massesOf, transformOf } from "./tilted-grid.js";
import { GridMoments } from "./widening-grids.js";

/** The most pairs of atoms that are added up in one step. It takes a tenth of a second. */
const MOST_PAIRS = 2 ** 18;

function pairSums(first: Atoms, second: Atoms): Atoms {
  const size = second.values.length;
  const values = new Float64Array(first.values.length * size);
  const weights = new Float64Array(values.length);
  first.values.forEach((value, row) => {
    for (let column = 0; column < size; column++) {
      const sum = value + second.values[column];
      values[row * size + column] = Number.isInteger(sum) ? sum : asTyped(sum);
      weights[row * size + column] = first.weights[row] * second.weights[column];
    }
  });
  return tabulated(values, weights);
}

/** The atoms of the sum of independent laws, or undefined when they are too many to list. */
export function sumAtoms([first, ...rest]: Atoms[]): Atoms | undefined {
  let sum = first;
  for (const next of rest) {
    if (sum.values.length * next.values.length > MOST_PAIRS) return undefined;
    sum = pairSums(sum, next);
  }
  return sum;
}

/** An atom lighter than this is left to the grid. */
const LIGHT = 1e-3;

/** For each of some laws, its heaviest atoms from `low` on, so few that `sumAtoms` can list their sums. */
export function heaviestAtoms(laws: { atoms: Atoms; low: number }[]): Atoms[] {
  const most = Math.floor(MOST_PAIRS ** (1 / Math.max(2, laws.length)));
  return laws.map(({ atoms: { values, weights }, low }) => {
    const heavy = weights.filter((weight) => weight >= LIGHT).sort();
    const cutoff = Math.max(LIGHT, heavy[heavy.length - most - 1] ?? 0);
    const kept = (_: number, index: number): boolean => weights[index] > cutoff && values[index] >= low;
    return { values: values.filter(kept), weights: weights.filter(kept) };
  });
}

/** One of the laws that a sum adds up. */
export interface Summand {
  law: LawFunctions;
  /** What little lies below this amount counts as lying on it. */
  low: number;
  /** Those of its atoms whose sums are kept off the grid. */
  atoms: Atoms;
}

function roundedLaw({ law, low }: Summand, step: number, nodes: number): Float64Array {
  return splitBetweenNodes(1, (amount) => -law.limitedMean(low + amount), step, nodes);
}

function roundedAtoms({ atoms, low }: Summand, step: number, nodes: number): Float64Array {
  const masses = new Float64Array(nodes + 1);
  atoms.values.forEach((value, index) => {
    const place = (value - low) / step;
    const node = Math.floor(place);
    if (node >= nodes) return;
    masses[node] += atoms.weights[index] * (node + 1 - place);
    masses[node + 1] += atoms.weights[index] * (place - node);
  });
  return masses.subarray(0, nodes);
}

/** The first terms of a convolution. Padding keeps the rest from wrapping round. */
function convolved(first: Float64Array, second: Float64Array): Float64Array {
  const grid = { first: 0, size: 2 * first.length, tilt: 0 };
  const [a, b] = [first, second].map((masses) => transformOf(masses, 0, grid));
  for (let re = 0, im = 1; re <= 2 * first.length; re += 2, im += 2) {
    [a[re], a[im]] = [a[re] * b[re] - a[im] * b[im], a[re] * b[im] + a[im] * b[re]];
  }
  return massesOf(a, grid).subarray(0, first.length);
}

/** A sum less its listed atoms, on `nodes` nodes from the sum of the lows on. */
export function sumGrid(summands: Summand[], step: number, nodes: number): GridMoments {
  const low = summands.reduce((sum, part) => sum + part.low, 0);
  const sumOf = (round: typeof roundedLaw) => summands.map((part) => round(part, step, nodes)).reduce(convolved);
  const all = sumOf(roundedLaw);
  const listed = summands.every(({ atoms }) => atoms.values.length) && sumOf(roundedAtoms);
  return new GridMoments(listed ? all.map((mass, node) => mass - listed[node]) : all, step, 0, low);
}
