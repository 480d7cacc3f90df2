import type { Distribution } from "../../../src/distributions/distribution.js";
import { typicalClaim } from "../../../src/distributions/partial-moments.js";
import { memoized } from "../../../src/numerics/memoize.js";
import { findRoot } from "../../../src/numerics/roots.js";

/** A compound Poisson surplus. */
export interface Book {
  premium: number;
  claimRate: number;
  claims: Distribution;
}

/** Enough for a rate that only spaces a mesh or weights its equations. */
const BINS = 40;
/** e to this power does not yet overflow. */
const MOST_EXPONENT = 500;
/** A firm's own rates are asked for again beside each of its partners' barriers. */
const DECAYS_KEPT = 256;
const decays = new WeakMap<Book, Map<string, number>>();

/** s ↦ log E e^(s × a year's loss), with claims capped at `limit` and gathered at the means of geometric bins. */
function cumulant({ premium, claimRate, claims }: Book, limit: number): (s: number) => number {
  const ratio = Math.max(16, (8 * limit) / (typicalClaim(claims) || limit)) ** (1 / BINS);
  const bins = [{ size: limit, weight: claims.survival(limit) }];
  let [tail, moment] = [bins[0].weight, claims.below(1, limit)];
  for (let bin = 1, high = limit; bin <= BINS; bin++, high /= ratio) {
    const low = bin === BINS ? 0 : high / ratio;
    const [nextTail, nextMoment] = [claims.survival(low), claims.below(1, low)];
    const weight = nextTail - tail;
    if (weight > 0) bins.push({ size: Math.min(high, Math.max(low, (moment - nextMoment) / weight)), weight });
    [tail, moment] = [nextTail, nextMoment];
  }
  return (s) => {
    let sum = 0;
    for (const { size, weight } of bins) sum += weight * Math.expm1(s * size);
    return claimRate * sum - premium * s;
  };
}

/** The root of a rising function between nearly 0 and `most`, or the nearer end. */
function rootUpTo(f: (rate: number) => number, most: number): number {
  if (f(most) <= 0) return most;
  return f(1e-9 * most) >= 0 ? 0 : findRoot(f, 1e-9 * most, most, 1e-9 * most);
}

/**
 * Roughly, the exponential rate at which the chance of ruin falls as the surplus of some books, merged into one, grows.
 * Each book's claims are capped at its limit.
 */
export function ruinDecay(books: Book[], limits: number[]): number {
  const widest = Math.max(...limits);
  if (widest === 0) return 0;
  function find(): number {
    const cumulants = books.map((book, index) => cumulant(book, limits[index]));
    const claim = Math.max(...books.map(({ claims }) => typicalClaim(claims)));
    const logMoment = (rate: number): number => cumulants.reduce((sum, part) => sum + part(rate), 0);
    return rootUpTo((rate) => logMoment(rate) / rate, Math.min(3 / claim, MOST_EXPONENT / widest));
  }
  return books.length === 1 ? memoized(decays, books[0], `${widest}`, DECAYS_KEPT, find) : find();
}

/** Roughly, the exponential rate at which the value of reaching `limit` falls with the distance from it. */
export function valueDecay(book: Book, limit: number, discount: number): number {
  if (limit === 0) return 0;
  return memoized(decays, book, `${limit} ${discount}`, DECAYS_KEPT, () => {
    const logMoment = cumulant(book, limit);
    return rootUpTo((rate) => (logMoment(-rate) - discount) / rate, MOST_EXPONENT / limit);
  });
}
