import { massAt } from "./atoms.js";
import type { Distribution, Law, MomentOrder } from "./distribution.js";

/** E |X|: the scale of a law whose mean may be 0 or negative. */
export function meanSize({ below, above }: Law): number {
  return above(1, 0) - below(1, 0);
}

/** E[X^order; low < X ≤ high], from the side on which less cancels. */
export function between(of: Distribution, order: MomentOrder, low: number, high: number): number {
  const tail = of.above(order, low);
  if (high === Infinity) return tail;
  const head = of.below(order, high);
  const moment = Math.abs(head) < Math.abs(tail) ? head - of.below(order, low) : tail - of.above(order, high);
  return order === 1 && low < 0 ? moment : Math.max(0, moment);
}

/** E[X^order; low ≤ X ≤ high]. */
export function within(of: Distribution, order: MomentOrder, low: number, high: number): number {
  const atLow = massAt(of.atoms, low);
  return (atLow && atLow * low ** order) + between(of, order, low, high);
}

const known = new WeakMap<Distribution, number>();

/** The mean of the positive claims, with the largest hundredth capped so that it is always finite. 0 if there are none. */
export function typicalClaim(claims: Distribution): number {
  let size = known.get(claims);
  if (size === undefined) {
    const positive = claims.survival(0);
    size = positive && claims.limitedMean(claims.tailQuantile(positive / 100)) / positive;
    known.set(claims, size);
  }
  return size;
}
