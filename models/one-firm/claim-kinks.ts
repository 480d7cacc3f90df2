import type { Parameter } from "../../src/contracts/strategy.js";
import type { Distribution } from "../../src/distributions/distribution.js";

/** A claim size this likely moves a barrier's value by a percent or more, and so is always tried. */
const HEAVY = 0.02;
const MOST_HEAVY = 16;
/** A sum of claims that is less likely than this leaves too faint a mark, and only the likeliest are tried. */
const SUMS = { leastWeight: 0.01, most: 12 };
/** The value jumps at one claim, has a corner at two, and only bends at three. Each further claim counts this much less. */
const FADING = 0.5;

interface Atom {
  size: number;
  weight: number;
}

const likeliest = (atoms: Atom[], count: number): Atom[] => {
  const kept = new Set(atoms.toSorted((a, b) => b.weight - a.weight).slice(0, count));
  return atoms.filter((atom) => kept.has(atom));
};

/** The likely claim sizes, the largest first: under an excess-of-loss treaty that is the retention, wherever it moves. */
export function heavyAtoms({ atoms: { values, weights } }: Distribution): Atom[] {
  const heavy: Atom[] = [];
  for (let index = values.length - 1; index >= 0; index--) {
    if (weights[index] >= HEAVY && values[index] > 0) heavy.push({ size: values[index], weight: weights[index] });
  }
  return likeliest(heavy, MOST_HEAVY);
}

function sumsOf(first: Atom[], second: Atom[]): Atom[] {
  const sums = new Map<string, Atom>();
  for (const one of first) {
    for (const other of second) {
      const size = one.size + other.size;
      const key = size.toPrecision(12);
      sums.set(key, { size, weight: (sums.get(key)?.weight ?? 0) + FADING * one.weight * other.weight });
    }
  }
  return [...sums.values()].filter(({ weight }) => weight >= SUMS.leastWeight);
}

function kinksOf(claims: Distribution): number[] {
  const heavy = heavyAtoms(claims);
  const pairs = sumsOf(heavy, heavy);
  const sums = likeliest([...pairs, ...sumsOf(pairs, heavy)], SUMS.most);
  return [...heavy, ...sums].map(({ size }) => size);
}

const known = new WeakMap<Distribution, number[]>();

/**
 * The levels at which a rule's value may peak under claims with atoms. A surplus that just survives a claim is worth more
 * than one that just fails to, so the value jumps at each claim size, and has corners at their sums.
 */
export function claimKinks(claims: Distribution): Pick<Parameter, "kinks" | "smallKinks"> {
  const kinks = known.get(claims) ?? kinksOf(claims);
  known.set(claims, kinks);
  return { kinks, smallKinks: claims.atoms.values };
}
