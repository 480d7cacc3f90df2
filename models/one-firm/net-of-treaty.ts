import { distribution } from "../../src/distributions/index.js";
import { priceOf } from "../../src/reinsurance/price.js";
import { cededMean, cededVariance, retainedClaim } from "../../src/reinsurance/retained/of-claim.js";
import type { CoverPrice, Layer } from "../../src/reinsurance/treaty.js";
import type { CompoundPoisson } from "./model.js";
import type { PerClaimTreaty } from "./treaty.js";

/** The retention at which a treaty cedes nothing. */
export function fullRetention({ type }: PerClaimTreaty): number {
  return type === "quota-share" ? 1 : Infinity;
}

/** The part of each claim that is ceded at a retention. */
function cededLayer({ type, limit = Infinity }: PerClaimTreaty, retention: number): Layer {
  return type === "quota-share"
    ? { from: 0, to: Infinity, share: 1 - retention }
    : { from: retention, to: retention + limit, share: 1 };
}

export function statedPrice({ premium, loading, principle }: PerClaimTreaty): CoverPrice {
  return premium === undefined ? { loading, principle } : { premium };
}

/** What the reinsurer charges a year. */
export function cededPremium(
  { claimRate, claims }: Pick<CompoundPoisson, "claimRate" | "claims">,
  treaty: PerClaimTreaty,
  retention: number,
): number {
  const layer = cededLayer(treaty, retention);
  return priceOf(statedPrice(treaty), {
    mean: () => claimRate * cededMean(claims, layer),
    variance: () =>
      claims.secondMoment < Infinity || layer.to < Infinity ? claimRate * cededVariance(claims, layer) : Infinity,
  });
}

/** The firm that remains under a constant retention. Its premium may be negative. */
export function netOfTreaty(model: CompoundPoisson, treaty: PerClaimTreaty, retention: number): CompoundPoisson {
  if (retention >= fullRetention(treaty) && !treaty.premium) return model;
  return {
    ...model,
    premium: model.premium - cededPremium(model, treaty, retention),
    claims: distribution(retainedClaim(model.claims.spec, [cededLayer(treaty, retention)])),
  };
}
