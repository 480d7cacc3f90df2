import type { Distribution } from "../../distributions/distribution.js";

/** Quadratics this close follow a smooth premium to about 1e-8. */
const KNOTS_PER_OCTAVE = 128;
/** The knots run between these multiples of the mean, or until the stop-loss premium has fallen to `LEAST_SHARE` of it. */
const SPAN = [2 ** -20, 2 ** 60];
const LEAST_SHARE = 1e-30;
/** More atoms than this are as good as a density. */
const MOST_ATOMS = 20_000;
/** The top 21 bits of a double count 512 buckets to the octave. */
const BUCKET_SHIFT = 11;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] ? 0 : 1;

function bucketOf(y: number): number {
  double[0] = y;
  return words[HIGH_WORD] >> BUCKET_SHIFT;
}

function knotsOf({ mean, max, atoms, edges, stopLoss }: Distribution): Float64Array {
  const knots = [0, ...edges, ...(atoms.values.length > MOST_ATOMS ? [] : atoms.values)];
  let y = mean * SPAN[0];
  for (; y < Math.min(max, mean * SPAN[1]) && stopLoss(y) > LEAST_SHARE * mean; y *= 2) {
    for (let step = 0; step < KNOTS_PER_OCTAVE; step++) knots.push(y * 2 ** (step / KNOTS_PER_OCTAVE));
  }
  const end = Math.min(max, y);
  return Float64Array.from(new Set([...knots.filter((knot) => knot < end), end])).sort();
}

/**
 * The stop-loss premium E (Y − y)⁺ of a claim, and the area under it, in a few nanoseconds. It is quadratic between
 * knots, and so exact for a list of claims.
 */
export class StopLossTable {
  /** The premium is taken as 0 from here on. */
  readonly end: number;
  private readonly knots: Float64Array;
  /** For each knot: the area, and the three coefficients of its fall. */
  private readonly cubics: Float64Array;
  private readonly firstBucket: number;
  private readonly knotInBucket: Int32Array;

  constructor(claims: Distribution) {
    const knots = knotsOf(claims);
    const last = knots.length - 1;
    const premiums = knots.map(claims.stopLoss);
    const cubics = new Float64Array(4 * knots.length);
    const pieces = knots.subarray(0, last).map((from, knot) => {
      const width = knots[knot + 1] - from;
      const [left, middle, right] = [premiums[knot], claims.stopLoss(from + width / 2), premiums[knot + 1]];
      const curvature = (2 * (left - 2 * middle + right)) / width / width;
      cubics.set([left, ((right - left) / width - curvature * width) / 2, curvature / 3], 4 * knot + 1);
      return (width * (left + 4 * middle + right)) / 6;
    });
    for (let knot = last - 1; knot >= 0; knot--) cubics[4 * knot] = cubics[4 * knot + 4] + pieces[knot];
    // Counting the area from the end keeps a light tail's digits, but under a heavy one it would drown the body.
    if (cubics[0] > 1e5 * claims.mean ** 2) {
      cubics[0] = 0;
      for (let knot = 0; knot < last; knot++) cubics[4 * knot + 4] = cubics[4 * knot] - pieces[knot];
    }
    this.end = knots[last];
    this.knots = Float64Array.from([...knots, Infinity]);
    this.cubics = cubics;
    this.firstBucket = bucketOf(claims.mean * SPAN[0]);
    this.knotInBucket = new Int32Array(bucketOf(this.end) - this.firstBucket + 1);
    for (let bucket = 0, knot = 0; bucket < this.knotInBucket.length; bucket++) {
      while (knot < last && bucketOf(knots[knot + 1]) < this.firstBucket + bucket) knot++;
      this.knotInBucket[bucket] = knot;
    }
  }

  private knotBelow(y: number): number {
    const bucket = bucketOf(y) - this.firstBucket;
    let knot = bucket < 0 ? 0 : this.knotInBucket[bucket];
    while (this.knots[knot + 1] <= y) knot++;
    return knot;
  }

  /** For 0 ≤ y ≤ `end`. */
  premium(y: number): number {
    const knot = this.knotBelow(y);
    const offset = y - this.knots[knot];
    const { cubics } = this;
    return cubics[4 * knot + 1] + offset * (2 * cubics[4 * knot + 2] + offset * 3 * cubics[4 * knot + 3]);
  }

  /** The area under the premium to the right of y, up to a constant, for 0 ≤ y ≤ `end`. */
  area(y: number): number {
    const knot = this.knotBelow(y);
    const offset = y - this.knots[knot];
    const { cubics } = this;
    const at = 4 * knot;
    return cubics[at] - offset * (cubics[at + 1] + offset * (cubics[at + 2] + offset * cubics[at + 3]));
  }
}

const built = new WeakMap<Distribution, StopLossTable>();

export function stopLossTable(claims: Distribution): StopLossTable {
  const table = built.get(claims) ?? new StopLossTable(claims);
  built.set(claims, table);
  return table;
}
