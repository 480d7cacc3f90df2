import type { Random } from "../numerics/random.js";
import { gammaVariate, poissonSampler, type Sampler } from "../numerics/random-variates.js";
import { logGamma } from "../numerics/special.js";

/**
 * A year's number of claims: Poisson at a rate that is itself gamma with the mean `claimRate` and the shape `size`. That
 * is the negative binomial law, and Poisson's at an infinite size.
 */
export interface Counts {
  claimRate: number;
  size: number;
}

/** The counts whose variance is `dispersion` times their mean. */
export function countsOf({ claimRate, dispersion = 1 }: { claimRate: number; dispersion?: number }): Counts {
  return { claimRate, size: claimRate / (dispersion - 1) };
}

/** −log P(no claim), where `rate` claims are expected. */
export function noClaimExponent({ size }: Counts, rate: number): number {
  return size === Infinity ? rate : size * Math.log1p(rate / size);
}

/** P(one claim) / `rate`, where `rate` claims are expected. */
export function oneClaimFactor(counts: Counts, rate: number): number {
  return Math.exp(-noClaimExponent(counts, rate)) / (1 + rate / counts.size);
}

/** The chances of the counts from `first` on, down to about 1e-20; undefined when there are more than `most`. */
export function countChances(counts: Counts, most: number): { first: number; chances: Float64Array } | undefined {
  const { claimRate, size } = counts;
  const dispersion = 1 + claimRate / size;
  const reach = 10 * Math.sqrt(claimRate * dispersion);
  const first = Math.max(0, Math.floor(claimRate - reach));
  const length = Math.ceil(2 * reach + 30 + 46 * (dispersion - 1));
  if (length > most) return undefined;
  // Panjer's ratio of neighbouring chances, from the mean outwards, so that nothing underflows or cancels.
  const ratio = (count: number): number => (claimRate * (1 + (count - 1) / size)) / (dispersion * count);
  const chances = new Float64Array(length);
  const middle = Math.floor(claimRate) - first;
  chances[middle] = 1;
  for (let at = middle + 1; at < length; at++) chances[at] = chances[at - 1] * ratio(first + at);
  for (let at = middle - 1; at >= 0; at--) chances[at] = chances[at + 1] / ratio(first + at + 1);
  const total = chances.reduce((sum, chance) => sum + chance, 0);
  return { first, chances: chances.map((chance) => chance / total) };
}

/** From this mean on, the transformed rejection holds. Below it, arrivals are counted. */
const LARGE_MEAN = 10;

/** A Poisson count of any mean, by Hörmann's (1993) transformed rejection with squeeze, whose constants these are. */
export function poissonVariate(random: Random, mean: number): number {
  if (mean < LARGE_MEAN) {
    let count = 0;
    for (let time = random.exponential(); time < mean; time += random.exponential()) count++;
    return count;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const [u, v] = [random.uniform() - 0.5, random.uniform()];
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (edge < 0.013 && v > edge)) continue;
    const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
    if (Math.log(height) <= count * Math.log(mean) - mean - logGamma(count + 1)) return count;
  }
}

/** Draws a year's number of claims. */
export function countSampler({ claimRate, size }: Counts): Sampler {
  if (size === Infinity) return poissonSampler(claimRate);
  return (random) => poissonVariate(random, (claimRate / size) * gammaVariate(random, size));
}
