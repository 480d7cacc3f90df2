import type { Distribution, DistributionSpec } from "../../src/distributions/distribution.js";
import { distribution } from "../../src/distributions/index.js";
import type { CompoundPoisson } from "./model.js";
import type { PerClaimTreaty } from "./treaty.js";

/** The retention at which a treaty cedes nothing. */
export function fullRetention({ type }: PerClaimTreaty): number {
  return type === "quota-share" ? 1 : Infinity;
}

function cededVariance(
  claims: Distribution,
  { type, limit = Infinity }: PerClaimTreaty,
  retention: number,
  cededMean: number,
): number {
  if (limit < Infinity) {
    const squares = claims.limitedSecondMoment(retention + limit) - claims.limitedSecondMoment(retention);
    return Math.max(0, squares - 2 * retention * cededMean - cededMean ** 2);
  }
  if (claims.secondMoment === Infinity) return Infinity;
  const secondMoment =
    type === "quota-share"
      ? (1 - retention) ** 2 * claims.secondMoment
      : claims.above(2, retention) -
        2 * retention * claims.above(1, retention) +
        retention ** 2 * claims.survival(retention);
  return Math.max(0, secondMoment - cededMean ** 2);
}

/** What the reinsurer charges a year (Cani 2018, section 2.2). */
export function cededPremium(
  { claimRate, claims }: Pick<CompoundPoisson, "claimRate" | "claims">,
  treaty: PerClaimTreaty,
  retention: number,
): number {
  if (treaty.premium !== undefined) return treaty.premium;
  if (retention >= fullRetention(treaty)) return 0;
  const { limit = Infinity } = treaty;
  const mean =
    treaty.type === "quota-share"
      ? (1 - retention) * claims.mean
      : claims.stopLoss(retention) - claims.stopLoss(retention + limit);
  if (mean === 0 || treaty.loading === 0) return claimRate * mean;
  const base = treaty.principle === "variance" ? cededVariance(claims, treaty, retention, mean) : mean;
  return claimRate * (mean + treaty.loading * base);
}

function retainedClaims(
  of: DistributionSpec,
  { type, limit = Infinity }: PerClaimTreaty,
  retention: number,
): DistributionSpec {
  if (retention === Infinity || limit === 0) return of;
  if (limit < Infinity) return { kind: "layered", of, layers: [{ from: retention, to: retention + limit, share: 1 }] };
  if (type === "excess-of-loss" || retention === 0) return { kind: "capped", of, limit: retention };
  return of.kind === "exponential" ? { ...of, mean: retention * of.mean } : { kind: "scaled", of, factor: retention };
}

/** The firm that remains under a constant retention. Its premium may be negative. */
export function netOfTreaty(model: CompoundPoisson, treaty: PerClaimTreaty, retention: number): CompoundPoisson {
  if (retention >= fullRetention(treaty) && !treaty.premium) return model;
  return {
    ...model,
    premium: model.premium - cededPremium(model, treaty, retention),
    claims: distribution(retainedClaims(model.claims.spec, treaty, retention)),
  };
}
