import type { Counts } from "./counts.js";
import type { Distribution } from "./distribution.js";
import { roundClaims } from "./rounding.js";
import { compoundMasses } from "./tilted-grid.js";
import { bulkOf, GridMoments, gridStep } from "./widening-grids.js";

/** More negative mass than this is no rounding noise: the sum has lumps, beside which negative shares overshoot. */
const MOST_NEGATIVE = 1e-7;
/** A probability of exp(−46), or 1e-20, counts as none. */
const FOLDS = 46;
const DEVIATIONS = Math.sqrt(2 * FOLDS);

export function compoundBulk(counts: Counts, claims: Distribution): ReturnType<typeof bulkOf> {
  return bulkOf([{ counts, claims }], DEVIATIONS);
}

/** A level that the sum of bounded claims all but surely stays below, by Bernstein's inequality for the rate and for the sum. */
export function ceilingOf({ claimRate: usual, size }: Counts, { mean, secondMoment, max }: Distribution): number {
  const claimRate = usual * (1 + DEVIATIONS / Math.sqrt(size) + FOLDS / size);
  const jump = (FOLDS * max) / 3;
  return claimRate * mean + jump + Math.sqrt(jump ** 2 + 2 * FOLDS * claimRate * secondMoment);
}

/** One of the grids of a compound law. Its `points` cells reach from `low` past `low + width`, and it is read above `from`. */
export interface Stretch {
  low: number;
  width: number;
  from: number;
  points: number;
}

function negativeMass(masses: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < masses.length; index++) if (masses[index] < 0) sum -= masses[index];
  return sum;
}

/**
 * What years with two or more claims add to a compound law: their part of E[S^order; S ≤ x], and for order 0, minus their
 * part of P(S > x). `single` × the rate of claims of an amount is the chance of a year with that claim alone.
 */
export function compoundGrid(
  counts: Counts,
  claims: Distribution,
  single: number,
  { low, width, from, points }: Stretch,
): GridMoments {
  const { claimRate } = counts;
  const step = gridStep(width, points);
  const lowNode = Math.floor(low / step);
  // Half a width to each side takes what rounding moves below `low`, and what the tilt makes too noisy to read.
  const grid = { first: lowNode - points / 2, size: 2 * points, tilt: 2 * Math.log(points) };
  const nodes = 1.5 * points + 3;
  const rounded = roundClaims(claimRate, claims, step, 1.25 * points);
  const moving = rounded.keepingMean[1];
  const quiet = moving < 1 && grid.first <= 0;

  function massesFrom(rates: Float64Array): Float64Array {
    const masses = compoundMasses(rates, counts.size, grid, quiet).subarray(0, nodes);
    if (grid.first > 0) return masses;
    if (!quiet) masses[-grid.first] -= 1;
    for (let node = -1, index = -1 - grid.first; single > 0 && index < nodes; node++, index++) {
      masses[index] -= single * ((node < 0 ? 0 : rates[node]) - rates[node + 1]);
    }
    return masses;
  }

  let masses = massesFrom(rounded.keepingVariance);
  const negative = negativeMass(masses.subarray(Math.max(2, Math.floor(from / step)) - grid.first));
  if (negative > MOST_NEGATIVE * Math.min(1, moving)) masses = massesFrom(rounded.keepingMean);
  return new GridMoments(masses, step, grid.first, 0, grid.first > 0 ? -1 : 0);
}
