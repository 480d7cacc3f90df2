import { roundClaims } from "./compound-rounding.js";
import { compoundMasses } from "./compound-transform.js";
import { type Counts, oneClaimFactor } from "./counts.js";
import type { Distribution, MomentOrder } from "./distribution.js";

/** More negative mass than this is no rounding noise: the sum has lumps, beside which negative shares overshoot. */
const MOST_NEGATIVE = 1e-7;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** One of the grids of a compound law. Its `points` cells reach from `low` past `low + width`, and it is read above `from`. */
export interface Stretch {
  low: number;
  width: number;
  from: number;
  points: number;
}

/**
 * What years with two or more claims add to a compound law. For order 1 and 2 it is their part of E[S^order; S ≤ x];
 * for order 0, minus their part of P(S > x).
 */
export type ManyClaims = (order: MomentOrder, x: number) => number;

/** Computes one grid, with each node's mass spread evenly over the cell around it. */
export function compoundGrid(counts: Counts, claims: Distribution, { low, width, from, points }: Stretch): ManyClaims {
  const { claimRate } = counts;
  // Were the grids of different `points` nested, an atom near a shared node would hide its error from their comparison.
  const step = (width / points) * (1 + ((Math.log2(points) * GOLDEN) % 1) / 8);
  const lowNode = Math.floor(low / step);
  // Half a width to each side takes what rounding moves below `low`, and what the tilt makes too noisy to read.
  const period = { first: lowNode - points / 2, size: 2 * points, tilt: 2 * Math.log(points) };
  const nodes = 1.5 * points + 3;
  const rounded = roundClaims(claimRate, claims, step, 1.25 * points);
  const moving = rounded.keepingMean[1];
  const quiet = moving < 1 && period.first <= 0;
  const single = oneClaimFactor(counts, claimRate * claims.survival(0));

  function massesFrom(rates: Float64Array): Float64Array {
    const masses = compoundMasses(rates, counts.size, period, quiet).subarray(0, nodes);
    if (period.first > 0) return masses;
    if (!quiet) masses[-period.first] -= 1;
    for (let node = -1; low === 0 && node - period.first < nodes; node++) {
      masses[node - period.first] -= single * ((node < 0 ? 0 : rates[node]) - rates[node + 1]);
    }
    return masses;
  }

  let masses = massesFrom(rounded.keepingVariance);
  let negative = 0;
  for (let index = Math.max(2, Math.floor(from / step)) - period.first; index < nodes; index++) {
    negative -= Math.min(0, masses[index]);
  }
  if (negative > MOST_NEGATIVE * Math.min(1, moving)) masses = massesFrom(rounded.keepingMean);

  const sums = [0, 1, 2].map(() => new Float64Array(nodes));
  sums[0][0] = period.first > 0 ? -1 : 0;
  for (let index = 0; index < nodes - 1; index++) {
    const x = (period.first + index) * step;
    sums[0][index + 1] = sums[0][index] + masses[index];
    sums[1][index + 1] = sums[1][index] + masses[index] * x;
    sums[2][index + 1] = sums[2][index] + masses[index] * x * x;
  }
  return (order, x) => {
    const node = Math.round(x / step);
    const index = node - period.first;
    const start = (node - 0.5) * step;
    const mass = (sums[0][index + 1] - sums[0][index]) * ((x - start) / step);
    return sums[order][index] + mass * ((start + x) / 2) ** order;
  };
}
