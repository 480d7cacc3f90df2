import { roundClaims } from "./compound-rounding.js";
import { compoundMasses } from "./compound-transform.js";
import type { Counts } from "./counts.js";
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

/** What years with two or more claims add to a compound law, with each node's mass spread evenly over the cell around it. */
export class ManyClaims {
  /** For each node in turn, the three sums over the nodes before it. */
  private readonly sums: Float64Array;

  /** `masses` are those of the nodes from `first` on, and `opening` is what is read below them for order 0. */
  constructor(
    private readonly step: number,
    private readonly first: number,
    masses: Float64Array,
    opening: number,
  ) {
    const sums = new Float64Array(3 * masses.length);
    sums[0] = opening;
    for (let index = 0, at = 0; index < masses.length - 1; index++, at += 3) {
      const x = (first + index) * step;
      sums[at + 3] = sums[at] + masses[index];
      sums[at + 4] = sums[at + 1] + masses[index] * x;
      sums[at + 5] = sums[at + 2] + masses[index] * x * x;
    }
    this.sums = sums;
  }

  /** For order 1 and 2, their part of E[S^order; S ≤ x]; for order 0, minus their part of P(S > x). */
  read(order: MomentOrder, x: number): number {
    const { step, sums } = this;
    const node = Math.floor(x / step + 0.5);
    const at = (3 * (node - this.first)) | 0;
    const start = (node - 0.5) * step;
    const mass = (sums[at + 3] - sums[at]) * ((x - start) / step);
    const middle = (start + x) / 2;
    return sums[at + order] + mass * (order === 0 ? 1 : order === 1 ? middle : middle * middle);
  }
}

function negativeMass(masses: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < masses.length; index++) if (masses[index] < 0) sum -= masses[index];
  return sum;
}

/** Computes one grid. `single` × the rate of claims of an amount is the chance of a year with that claim alone. */
export function compoundGrid(
  counts: Counts,
  claims: Distribution,
  single: number,
  { low, width, from, points }: Stretch,
): ManyClaims {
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

  function massesFrom(rates: Float64Array): Float64Array {
    const masses = compoundMasses(rates, counts.size, period, quiet).subarray(0, nodes);
    if (period.first > 0) return masses;
    if (!quiet) masses[-period.first] -= 1;
    for (let node = -1, index = -1 - period.first; single > 0 && index < nodes; node++, index++) {
      masses[index] -= single * ((node < 0 ? 0 : rates[node]) - rates[node + 1]);
    }
    return masses;
  }

  let masses = massesFrom(rounded.keepingVariance);
  const negative = negativeMass(masses.subarray(Math.max(2, Math.floor(from / step)) - period.first));
  if (negative > MOST_NEGATIVE * Math.min(1, moving)) masses = massesFrom(rounded.keepingMean);
  return new ManyClaims(step, period.first, masses, period.first > 0 ? -1 : 0);
}
