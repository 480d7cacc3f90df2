import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import type { DividendPolicy } from "../dividend-policy.js";
import { income, type OneFirm } from "../model.js";
import { pays, type Region, regionsOf } from "../regions.js";

/** A model under a policy, as plain data. The regions cover [0, ∞) in rising order. */
export interface Firm {
  surplus: number;
  income: number;
  interest: number;
  regions: Region[];
  /** Absent in the Brownian model. */
  claims?: DistributionSpec;
  claimRate: number;
  /** The expected claims of a year. */
  outgo: number;
  /** The standard deviation of a year's result. Claims rarer than once in a thousand years count as no larger. */
  volatility: number;
}

export function firmOf(model: OneFirm, policy: DividendPolicy): Firm {
  const { surplus, interest } = model;
  const flow = { surplus, income: income(model), interest, regions: regionsOf(model, policy) };
  if (model.type === "brownian") return { ...flow, claimRate: 0, outgo: 0, volatility: model.volatility };
  const { claims } = model;
  const claimRate = claims.mean > 0 ? model.claimRate : 0;
  if (claimRate === 0) return { ...flow, claims: claims.spec, claimRate, outgo: 0, volatility: 0 };
  const large = claims.tailQuantile(claims.survival(0) * Math.min(0.1, 1e-3 / claimRate));
  const volatility = Math.sqrt(claimRate * claims.limitedSecondMoment(large));
  return { ...flow, claims: claims.spec, claimRate, outgo: claimRate * claims.mean, volatility };
}

export function topRegion({ regions }: Firm): Region {
  return regions[regions.length - 1];
}

export function paysDividends({ regions }: Firm): boolean {
  return regions.some(pays);
}
