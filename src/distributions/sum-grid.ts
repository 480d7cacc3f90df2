import type { Atoms, Distribution } from "./distribution.js";
import { splitBetweenNodes } from "./rounding.js";
import { massesOf, transformOf } from "./tilted-grid.js";
import { GridMoments } from "./widening-grids.js";

/** One of the laws that a sum adds up. */
export interface Summand {
  law: Distribution;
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
