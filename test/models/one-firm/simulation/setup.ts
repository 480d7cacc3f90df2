import { MODELS } from "../../../../models/index.js";
import type { Zone } from "../../../../models/one-firm/dividend-policy.js";
import type { Brownian, CompoundPoisson, OneFirm } from "../../../../models/one-firm/model.js";
import type { Outcome, Request } from "../../../../src/contracts/engine.js";
import type { Estimate, Method } from "../../../../src/contracts/estimate.js";
import type { DistributionSpec } from "../../../../src/distributions/distribution.js";
import { distribution } from "../../../../src/distributions/index.js";
import { measure } from "../../../../src/solvers/measure.js";

export const BASIS = { discount: 0.05, costOfCapital: 0.06, horizon: 10 };

export function poisson(changes: Partial<Omit<CompoundPoisson, "claims">> = {}, claims?: DistributionSpec): OneFirm {
  const law = distribution(claims ?? { kind: "exponential", mean: 3 });
  return { type: "compound-poisson", surplus: 10, premium: 3.5, claimRate: 1, claims: law, interest: 0, ...changes };
}

export function brownian(changes: Partial<Brownian> = {}): OneFirm {
  return { type: "brownian", surplus: 2, drift: 1, volatility: 1.5, interest: 0, ...changes };
}

export function barrier(level: number): Zone[] {
  return [{ from: level, payDownTo: level }];
}

/** Metrics by one method alone. */
export function measured(
  model: OneFirm,
  zones: Zone[],
  metrics: string[],
  changes: Partial<Request> = {},
  method: Method = "simulation",
): Outcome {
  const request = { metrics, basis: BASIS, tolerance: 1e-4, rough: false, seed: "1", ...changes } as Request;
  return measure(MODELS.find(({ type }) => type === model.type).engines, model, { zones }, request, [method]);
}

/** How far apart two estimates are, in units of their joint error. */
export function gap(first: Estimate, second: Pick<Estimate, "value"> & Partial<Estimate>): number {
  if (first.value === second.value) return 0;
  return (first.value - second.value) / Math.hypot(first.error, second.error ?? 0, 1e-11 * second.value);
}
