import type { Distribution } from "../../distributions/distribution.js";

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
