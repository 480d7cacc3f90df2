import type { Engine, Outcome } from "../../../../src/contracts/engine.js";
import { CLOSED_FORM_EFFORT } from "../../../../src/contracts/engine.js";
import type { OneFirm } from "../../model.js";
import { evidentValue } from "../evident.js";
import { type Piece, reachablePieces } from "../pieces.js";
import { problemOf } from "../problems.js";
import { record } from "../solved.js";
import { solveTwoZones } from "./two-zones.js";

/** The pieces as a lower and an upper zone, or why they have no closed form. */
function twoZones(model: OneFirm, pieces: Piece[]): { below?: Piece; upper: Piece } | string {
  if (model.type === "compound-poisson" && model.claims.spec.kind !== "exponential")
    return "closed forms need exponential claims";
  // One zone is split in two where its drift vanishes.
  const zones = pieces.filter((piece, index) => piece.drift !== pieces[index - 1]?.drift);
  const upper = zones[zones.length - 1];
  const fits =
    pieces[0].payDownTo === undefined &&
    (model.type === "brownian" || (pieces[0].heading > 0 && pieces[0].to === upper.from));
  const turnsUp = model.type === "compound-poisson" && upper.payDownTo === undefined && upper.drift.slope > 0;
  if (turnsUp) return "there is no closed form when interest outgrows the payout";
  if (zones.length > 2 || (zones.length === 2 && !fits) || (upper.payDownTo ?? upper.from) !== upper.from) {
    return "closed forms need one rule below a level and one above it";
  }
  return { below: zones.length === 2 ? zones[0] : undefined, upper };
}

/**
 * Closed forms for Brownian motion and exponential claims, and the values that are evident for any law. Validated
 * against the tables of Cani (2018), chapters 4 and 5, and against the numeric engine over random models.
 */
export const exactEngine: Engine<OneFirm["type"]> = {
  method: "exact",
  effort: () => CLOSED_FORM_EFFORT,
  evaluate(model, policy, { metrics, basis, tolerance }) {
    const outcome: Outcome = { metrics: {}, warnings: [] };
    if (!("zones" in policy)) return outcome;
    const pieces = reachablePieces(model, policy);
    const zones = twoZones(model, pieces);
    for (const metric of metrics) {
      const problem = problemOf(metric, basis);
      const evident = problem && evidentValue(model, pieces, problem);
      if (evident !== undefined) outcome.metrics[metric] = { value: evident, error: 0, method: "exact" };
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
