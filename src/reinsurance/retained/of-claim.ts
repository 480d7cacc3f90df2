// What cover without aggregate terms takes of one claim, and what it leaves.

import type { Distribution, DistributionSpec } from "../../distributions/distribution.js";
import type { Layer } from "../treaty.js";

export function cededMean(claims: Pick<Distribution, "stopLoss">, { from, to, share }: Layer): number {
  return share && from < to ? share * Math.max(0, claims.stopLoss(from) - claims.stopLoss(to)) : 0;
}

export function cededVariance(claims: Distribution, layer: Layer): number {
  const { from, to, share } = layer;
  const mean = cededMean(claims, { from, to, share: 1 });
  const square =
    to < Infinity
      ? claims.limitedSecondMoment(to) - claims.limitedSecondMoment(from) - 2 * from * mean
      : claims.above(2, from) - 2 * from * claims.above(1, from) + from ** 2 * claims.survival(from);
  return share ** 2 * Math.max(0, square - mean ** 2);
}

/** The law of what some layers leave of a claim, in its simplest form, which may have closed forms. */
export function retainedClaim(of: DistributionSpec, layers: Layer[]): DistributionSpec {
  const ceding = layers.filter(({ from, to, share }) => from < to && share !== 0);
  if (ceding.length === 0) return of;
  const [{ from, to, share }] = ceding;
  if (ceding.length > 1 || to < Infinity || (from > 0 && share < 1)) return { kind: "layered", of, layers: ceding };
  if (share === 1) return { kind: "capped", of, limit: from };
  const factor = 1 - share;
  return of.kind === "exponential" ? { ...of, mean: factor * of.mean } : { kind: "scaled", of, factor };
}
