import { CLOSED_FORM_COST, type Engine, type Outcome } from "../../../../src/contracts/engine.js";
import type { OneFirm } from "../../model.js";
import { type Region, sameRule } from "../../regions.js";
import { degenerateValue, outOfRange } from "../degenerate.js";
import { problemOf, record } from "../problems.js";
import { reachableRegions } from "../reachable.js";
import { solveTwoZones } from "./two-zones.js";

/** The regions as a lower and an upper zone, or why they have no closed form. */
function twoZones(model: OneFirm, regions: Region[]): { below?: Region; upper: Region } | string {
  const fault = outOfRange(model);
  if (fault) return fault;
  if (model.type === "compound-poisson" && model.claims.spec.kind !== "exponential")
    return "closed forms need exponential claims";
  // One zone is split in two where its drift vanishes.
  const zones = regions.filter((region, index) => index === 0 || !sameRule(region, regions[index - 1]));
  const upper = zones[zones.length - 1];
  const fits =
    !regions[0].lump && (model.type === "brownian" || (regions[0].heading > 0 && regions[0].high === upper.low));
  const turnsUp = model.type === "compound-poisson" && !upper.lump && upper.growth > 0;
  if (turnsUp) return "there is no closed form when interest outgrows the payout";
  if (zones.length > 2 || (zones.length === 2 && !fits) || (upper.lump && upper.target !== upper.low)) {
    return "closed forms need one rule below a level and one above it";
  }
  return { below: zones.length === 2 ? zones[0] : undefined, upper };
}

/**
 * Closed forms for Brownian motion and exponential claims, and the degenerate cases of any law. Validated
 * against the tables of Cani (2018), chapters 4 and 5, and against the numeric engine over random models.
 */
export const exactEngine: Engine<OneFirm["type"]> = {
  method: "exact",
  cost: () => CLOSED_FORM_COST,
  evaluate(model, policy, { metrics, basis, tolerance }) {
    const outcome: Outcome = { metrics: {}, warnings: [] };
    if (!("zones" in policy)) return outcome;
    const regions = reachableRegions(model, policy);
    const zones = twoZones(model, regions);
    for (const metric of metrics) {
      const problem = problemOf(metric, basis);
      const degenerate = problem && degenerateValue(model, regions, problem);
      if (degenerate !== undefined) outcome.metrics[metric] = { value: degenerate, error: 0, method: "exact" };
      else if (!problem) outcome.declined ??= `${metric} has no closed form`;
      else if (typeof zones === "string") outcome.declined = zones;
      else {
        const solved = solveTwoZones(model, zones.below, zones.upper, problem);
        const overflows = metric === "lifetime" && solved && !Number.isFinite(solved.value);
        if (solved && (overflows || solved.error <= Math.min(tolerance, 1e-6) * solved.value))
          record(outcome, metric, solved, "exact");
        else outcome.declined = "the closed form loses too many digits at these parameters";
      }
    }
    return outcome;
  },
};
