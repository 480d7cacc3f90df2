import { asTyped } from "./atoms.js";
import { tabulated } from "./discrete.js";
import type { Atoms } from "./distribution.js";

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
