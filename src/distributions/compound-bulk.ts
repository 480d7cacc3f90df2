import type { Counts } from "./counts.js";
import type { Distribution } from "./distribution.js";

/** A probability of exp(−46), or 1e-20, counts as none. */
const NEGLIGIBLE = 46;
const DEVIATIONS = Math.sqrt(2 * NEGLIGIBLE);

/**
 * Where a compound sum lies, apart from its rare large claims. It is all but surely above `low`: capping the
 * claims only lowers the sum, whose left tail is then no heavier than a normal one.
 */
export function bulkOf(
  { claimRate, size }: Counts,
  claims: Distribution,
): { low: number; mean: number; width: number } {
  const cap = claims.tailQuantile(Math.min(claims.survival(0) / 4, 1 / claimRate));
  const mean = claimRate * claims.limitedMean(cap);
  const deviation = Math.sqrt(claimRate * claims.limitedSecondMoment(cap) + mean ** 2 / size);
  const low = Math.max(0, mean - DEVIATIONS * deviation);
  return { low, mean, width: mean + DEVIATIONS * deviation + 2 * cap - low };
}

/** A level that the sum of bounded claims all but surely stays below, by Bernstein's inequality for the rate and for the sum. */
export function ceilingOf({ claimRate: usual, size }: Counts, { mean, secondMoment, max }: Distribution): number {
  const claimRate = usual * (1 + DEVIATIONS / Math.sqrt(size) + NEGLIGIBLE / size);
  const jump = (NEGLIGIBLE * max) / 3;
  return claimRate * mean + jump + Math.sqrt(jump ** 2 + 2 * NEGLIGIBLE * claimRate * secondMoment);
}
