import { firstIndex } from "../numerics/first-index.js";
import { findRoot } from "../numerics/roots.js";
import { NO_ATOMS } from "./atoms.js";
import type { Distribution, DistributionSpec, Law } from "./distribution.js";

/** 1 − 0.9 falls just short of a tenth, yet the 90% quantile of ten values is the ninth. */
const ROUNDING = 1e-13;

/** Derives from a law's partial moments everything else that a distribution offers. */
export function complete(spec: DistributionSpec, law: Law): Distribution {
  const { below, above, atoms = NO_ATOMS, edges = [], max = Infinity } = law;
  const survival = (x: number): number => (x < 0 ? 1 : x >= max ? 0 : Math.min(1, above(0, x)));
  const mean = above(1, 0);

  function invertSurvival(tail: number): number {
    if (tail <= 0) return max;
    const { values, weights } = atoms;
    const atom = firstIndex(values.length, (index) => survival(values[index]) <= tail * (1 + ROUNDING));
    if (atom < values.length && survival(values[atom]) + weights[atom] > tail * (1 - ROUNDING)) return values[atom];
    const low = values[atom - 1] ?? 0;
    if (survival(low) <= tail) return low;
    let high = values[atom] ?? Math.min(max, low + (mean < Infinity ? mean : 1));
    while (survival(high) > tail) high = Math.min(max, 4 * high);
    // A flat stretch counts as beyond the root, so that its left end is found.
    return high === Infinity ? high : findRoot((x) => Math.log(survival(x) / tail) || -Number.MIN_VALUE, low, high);
  }

  const tailQuantile = law.tailQuantile ?? invertSurvival;
  const limited = (order: 1 | 2, x: number): number =>
    x >= max ? above(order, 0) : x <= 0 ? x ** order : below(order, x) + x ** order * survival(x);
  return {
    spec,
    below,
    above,
    atoms,
    edges,
    max,
    mean,
    secondMoment: above(2, 0),
    survival,
    cdf: (x) => (x < 0 ? 0 : x >= max ? 1 : Math.min(1, below(0, x))),
    tailQuantile,
    quantile: (probability) =>
      tailQuantile(probability < 1 && atoms.values.length ? 1 - probability + 2e-16 : 1 - probability),
    limitedMean: (x) => limited(1, x),
    limitedSecondMoment: (x) => limited(2, x),
    stopLoss: (x) => (x >= max ? 0 : x <= 0 ? mean - x : Math.max(0, above(1, x) - x * survival(x))),
  };
}
