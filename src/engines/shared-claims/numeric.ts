import type { Estimate } from "../../models/estimate.js";
import type { SharedClaims } from "../../models/shared-claims.js";
import type { Engine, Outcome, Request } from "../engine.js";
import { fromRuin } from "../joint-survival.js";
import { numericEngine as oneFirmEngine } from "../one-firm/numeric/engine.js";
import { missedTolerance } from "../refinement.js";
import { extrapolated, isSettled, SMALL_CHANCE } from "../surplus-cells/extrapolate.js";
import { crossingRuin } from "./crossing-ruin.js";
import { evidentRuin, type Line, type Lines, linesOf } from "./lines.js";

function aloneRuin(
  { claimRate, claims }: SharedClaims,
  { surplus, premium, loading }: Line,
  request: Request,
): Estimate | undefined {
  const firm = { type: "compound-poisson", surplus, premium, claimRate, claims, interest: 0 } as const;
  // The chance of survival is at least that at zero surplus, and must meet the tolerance too.
  const tolerance = Math.max(1e-12, request.tolerance * Math.min(1, loading));
  return oneFirmEngine.evaluate(firm, { zones: [] }, { ...request, metrics: ["ruinProbability"], tolerance }).metrics
    .ruinProbability;
}

/** The smaller of the chances of ruin and of survival, which the tolerance applies to. */
function smallerSide(ruin: Estimate): Estimate {
  return { ...ruin, value: Math.max(0, Math.min(ruin.value, 1 - ruin.value)) };
}

function refined(
  model: SharedClaims,
  lines: Required<Lines>,
  { tolerance, rough, progress }: Request,
): Estimate | undefined {
  const values: number[] = [];
  let ruin: Estimate | undefined;
  for (const { value, error } of crossingRuin(model, lines, tolerance)) {
    if (values.push(value) < 2) continue;
    const limit = extrapolated(values);
    ruin = { ...limit, error: limit.error + 2 * error };
    // A finer mesh does not help the inversion.
    const settled = isSettled(smallerSide(ruin), tolerance, SMALL_CHANCE) || limit.error < error;
    if (rough || (settled && values.length > 2)) break;
    progress?.("refining the mesh");
  }
  return ruin;
}

/**
 * The joint chance is at least either firm's own, and at most their sum or the late firm's from the early one's surplus.
 * These bounds meet when the crossing is very near or very far, which is where the mesh is weakest.
 */
function bracketed(
  model: SharedClaims,
  { late, crossing: { early } }: Required<Lines>,
  request: Request,
): Estimate | undefined {
  const [first, last, worst] = [early, late, { ...late, surplus: early.surplus }].map((line) =>
    aloneRuin(model, line, request),
  );
  if (!(first && last && worst)) return undefined;
  const [low, high] = [Math.max(first.value, last.value), Math.min(first.value + last.value, worst.value)];
  const inputs = first.error + last.error + (high === worst.value ? worst.error : 0);
  return { value: (low + high) / 2, error: Math.abs(high - low) / 2 + inputs, method: "numeric" };
}

function crossedRuin(model: SharedClaims, lines: Required<Lines>, request: Request): Estimate | undefined {
  const solved = refined(model, lines, request);
  if (solved && (request.rough || isSettled(smallerSide(solved), request.tolerance, SMALL_CHANCE))) return solved;
  const bounded = bracketed(model, lines, request);
  return bounded && !(solved && solved.error < bounded.error) ? bounded : solved;
}

/** For any claim law. Validated against the closed form and the simulator over random pairs of firms. */
export const numericEngine: Engine<"shared-claims"> = {
  method: "numeric",
  evaluate(model, policy, request): Outcome {
    const lines = linesOf(model, policy);
    const evident = evidentRuin(model, lines);
    if (evident !== undefined) return fromRuin({ value: evident, error: 0, method: "numeric" });
    const { late, crossing } = lines;
    const ruin = crossing ? crossedRuin(model, { late, crossing }, request) : aloneRuin(model, late, request);
    if (!ruin) return { metrics: {}, declined: "the numeric solver would need too many cells" };
    const { metrics } = fromRuin(ruin);
    const errors = request.metrics.map((name) => [name, (ruin.error - SMALL_CHANCE) / metrics[name].value]);
    return { metrics, warnings: missedTolerance(Object.fromEntries(errors), request.tolerance) };
  },
};
