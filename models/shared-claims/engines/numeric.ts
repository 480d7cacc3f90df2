import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { type Judge, missedTolerance, refine } from "../../../src/solvers/refinement.js";
import { extrapolated, isSettled, SMALL_CHANCE } from "../../../src/solvers/surplus-cells/extrapolate.js";
import { fromRuin, relativeErrors } from "../../joint-survival.js";
import { numericEngine as oneFirmEngine } from "../../one-firm/solvers/numeric/engine.js";
import type { SharedClaims } from "../model.js";
import { degenerateRuin, type Line, type Lines, linesOf } from "./lines.js";
import { type Answer, crossingRuin, lineRuin } from "./ruin-on-grids.js";

/** The tolerance applies to the smaller of the chances of ruin and of survival. */
function isAccurate(ruin: Estimate, tolerance: number): boolean {
  return isSettled({ ...ruin, value: Math.max(0, Math.min(ruin.value, 1 - ruin.value)) }, tolerance, SMALL_CHANCE);
}

/** The limit of the answers, or what `fallback` gives if that misses the tolerance and this does better. */
function refined(
  answers: Iterable<Answer>,
  request: Request,
  fallback: () => Estimate | undefined,
): Estimate | undefined {
  const judge: Judge<Answer, Estimate> = (all) => {
    if (all.length < 2) return undefined;
    const limit = extrapolated(all.map(({ value }) => value));
    const { error } = all[all.length - 1];
    const result = { ...limit, error: limit.error + 2 * error };
    // Once the error that is not the mesh's leads, a finer mesh gains nothing.
    const done = all.length > 2 && (isAccurate(result, request.tolerance) || limit.error < error);
    return { result, settled: request.rough || done };
  };
  const { result: ruin, settled } = refine(answers, judge, () => request.progress?.("refining the mesh")) ?? {};
  if (ruin && settled && (request.rough || isAccurate(ruin, request.tolerance))) return ruin;
  const other = fallback();
  return other && !(ruin && ruin.error < other.error) ? other : ruin;
}

/** Cells that are far wider than a claim converge slowly. The one-firm solver's elements of higher order do not. */
function aloneRuin(model: SharedClaims, line: Line, request: Request): Estimate | undefined {
  const { claimRate, claims } = model;
  const firm = {
    type: "compound-poisson",
    surplus: line.surplus,
    premium: line.premium,
    claimRate,
    claims,
    interest: 0,
  } as const;
  const asked = { ...request, metrics: ["ruinProbability"] };
  return refined(
    lineRuin(model, line),
    request,
    () => oneFirmEngine.evaluate(firm, { zones: [] }, asked).metrics.ruinProbability,
  );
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

/** For any claim law. Validated against the closed form and the simulator over random pairs of firms. */
export const numericEngine: Engine<"shared-claims"> = {
  method: "numeric",
  cost: () => ({ rough: "expensive", full: "expensive", roughError: 0.01 }),
  evaluate(model, policy, request): Outcome {
    const lines = linesOf(model, policy);
    const degenerate = degenerateRuin(model, lines);
    if (degenerate !== undefined) return fromRuin({ value: degenerate, error: 0, method: "numeric" });
    const { late, crossing } = lines;
    const ruin = crossing
      ? refined(crossingRuin(model, { late, crossing }, request.tolerance), request, () =>
          bracketed(model, { late, crossing }, request),
        )
      : aloneRuin(model, late, request);
    if (!ruin) return { metrics: {}, declined: "the numeric solver would need too many cells" };
    const errors = relativeErrors(Math.min(1, Math.max(0, ruin.value)), ruin.error - SMALL_CHANCE, request.metrics);
    return { ...fromRuin(ruin), warnings: missedTolerance(errors, request.tolerance) };
  },
};
