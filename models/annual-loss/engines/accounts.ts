import type { Estimate } from "../../../src/contracts/estimate.js";
import type { AnnualLoss } from "../model.js";

/** All that the metrics need to know of the loss under a treaty. */
export interface Exposure {
  /** The premium that policyholders pay. */
  premium: number;
  /** The expected loss before reinsurance, and the reinsurer's part of it. */
  mean: number;
  ceded: number;
  /** The price of a per-claim layer. The other parts are then of the loss that it leaves. */
  price: number;
  /** Of the retained loss. */
  var: number;
  tvar: number;
}

export const NO_EXPOSURE: Exposure = { premium: 0, mean: 0, ceded: 0, price: 0, var: 0, tvar: 0 };
export const PARTS = Object.keys(NO_EXPOSURE) as (keyof Exposure)[];
/** For each part, one unit of it alone. */
const UNITS = PARTS.map((part): Exposure => ({ ...NO_EXPOSURE, [part]: 1 }));

/** The metrics, by equation 3.4 in Cani (2018). Each is linear in the exposure, so errors pass through here too. */
export function accounts(model: AnnualLoss, costOfCapital: number, exposure: Exposure): Record<string, number> {
  const { premium, mean, ceded, price, tvar } = exposure;
  const reinsurancePremium = (1 + model.reinsurerLoading) * ceded + price;
  const retainedRisk = exposure[model.riskMeasure];
  const requiredCapital = (retainedRisk - premium + reinsurancePremium) / (1 - costOfCapital);
  const capitalCost = costOfCapital * requiredCapital;
  const profit = premium - price - mean - model.reinsurerLoading * ceded - capitalCost;
  return { profit, capitalCost, requiredCapital, reinsurancePremium, retainedRisk, retainedTvar: tvar };
}

/** The metrics of an exposure, each with the sum of what the errors of its parts can do to it. */
export function estimates(
  model: AnnualLoss,
  costOfCapital: number,
  exposure: Exposure,
  errors: Exposure,
  method: Estimate["method"],
): Record<string, Estimate> {
  const values = accounts(model, costOfCapital, exposure);
  const metrics: Record<string, Estimate> = {};
  for (const name in values) metrics[name] = { value: values[name], error: 0, method };
  for (let part = 0; errors !== NO_EXPOSURE && part < PARTS.length; part++) {
    const error = errors[PARTS[part]];
    if (error === 0) continue;
    const effects = accounts(model, costOfCapital, UNITS[part]);
    for (const name in effects) if (effects[name] !== 0) metrics[name].error += Math.abs(error * effects[name]);
  }
  return metrics;
}
