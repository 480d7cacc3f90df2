import { firstIndex } from "../numerics/first-index.js";
import { findRoot } from "../numerics/roots.js";
import { NO_ATOMS } from "./atoms.js";
import type { Distribution, DistributionSpec, Law, MomentOrder } from "./distribution.js";
import { meanSize } from "./partial-moments.js";

/** 1 − 0.9 falls just short of a tenth, yet the 90% quantile of ten values is the ninth. */
const ROUNDING = 1e-13;

export type LawFunctions = Omit<Distribution, "spec">;

export function complete(spec: DistributionSpec, law: Law): Distribution {
  return { spec, ...functionsOf(law) };
}

/** Derives from a law's partial moments everything else that a distribution offers. */
export function functionsOf(law: Law): LawFunctions {
  const { atoms = NO_ATOMS, edges = [], min = 0, max = Infinity } = law;
  /** The law's own functions are asked from here on. */
  const floor = Math.max(-Number.MAX_VALUE, Math.min(0, min));
  const whole = (order: MomentOrder): number => law.above(order, 0) + (min < 0 ? law.below(order, 0) : 0);
  const { mean = whole(1), secondMoment = whole(2) } = law;
  const moments = [1, mean, secondMoment];
  const below: Law["below"] = (order, x) => (x < floor ? 0 : law.below(order, x));
  const above: Law["above"] = (order, x) => (x < floor ? moments[order] : x === Infinity ? 0 : law.above(order, x));
  const survival = (x: number): number => (x < floor ? 1 : x >= max ? 0 : Math.min(1, law.above(0, x)));

  /** A point that no quantile with this tail is below. */
  function lowerBracket(tail: number, step: number): number {
    if (min > -Infinity || tail >= 1) return Math.min(0, min);
    let low = -step;
    while (survival(low) <= tail) low *= 4;
    return low;
  }

  function invertSurvival(tail: number): number {
    if (tail <= 0) return max;
    const { values, weights } = atoms;
    const atom = firstIndex(values.length, (index) => survival(values[index]) <= tail * (1 + ROUNDING));
    if (atom < values.length && survival(values[atom]) + weights[atom] > tail * (1 - ROUNDING)) return values[atom];
    const size = min < 0 ? meanSize({ below, above }) : mean;
    const step = size > 0 && size < Infinity ? size : 1;
    let low = values[atom - 1] ?? lowerBracket(tail, step);
    if (survival(low) <= tail) return low;
    let high = values[atom] ?? Math.min(max, Math.max(0, low) + step);
    while (survival(high) > tail) [low, high] = [high, Math.min(max, 4 * high)];
    // A flat stretch counts as beyond the root, so that its left end is found.
    return high === Infinity ? high : findRoot((x) => Math.log(survival(x) / tail) || -Number.MIN_VALUE, low, high);
  }

  const tailQuantile = law.tailQuantile ?? invertSurvival;
  function limited(order: 1 | 2, x: number): number {
    if (x >= max) return moments[order];
    const power = order === 1 ? x : x * x;
    return x <= floor ? power : law.below(order, x) + power * survival(x);
  }
  return {
    below,
    above,
    atoms,
    edges,
    min,
    max,
    mean,
    secondMoment,
    survival,
    cdf: (x) => (x < floor ? 0 : x >= max ? 1 : Math.min(1, law.below(0, x))),
    tailQuantile,
    quantile: (probability) =>
      tailQuantile(probability < 1 && atoms.values.length ? 1 - probability + 2e-16 : 1 - probability),
    limitedMean: (x) => limited(1, x),
    limitedSecondMoment: (x) => limited(2, x),
    stopLoss: (x) => (x >= max ? 0 : x <= floor ? mean - x : Math.max(0, law.above(1, x) - x * survival(x))),
  };
}
