import type { OneFirm } from "../../model.js";
import { type Region, speedAt } from "../../regions.js";
import type { Solved } from "../problems.js";
import { type Problem, restingReward, rewardOf } from "../problems.js";
import { type LowerSolution, lowerSolution, MOST_STEPS } from "./lower-solution.js";
import { type State, seriesStep, stepLength } from "./series-step.js";
import { upperSolution } from "./upper-solution.js";

/** The multiple s of the lower mode, and f at the starting surplus if that lies in the upper zone. */
interface Join {
  s: number;
  atStart: number;
  /** The size of the terms that were added, relative to f at the level, and in all. */
  terms: number;
  exponent: number;
}

function combined({ particular, mode }: LowerSolution, s: number): State {
  return { f: particular.f + (mode.f && s * mode.f), u: particular.u + s * mode.u };
}

/** The surplus does not rise above the upper zone's start: it is reflected there, or rests. */
function joinAtCeiling(model: OneFirm, upper: Region, problem: Problem, lower: LowerSolution): Join | undefined {
  const { particular, mode } = lower;
  const s =
    model.type === "brownian"
      ? (problem.perDividend - particular.u) / mode.u
      : (restingReward(model, problem, upper.low) - model.claimRate * particular.u) /
        (problem.discount + model.claimRate * mode.u);
  let state = combined(lower, s);
  if (upper.lump) {
    return { s, atStart: state.f + problem.perDividend * (model.surplus - upper.low), terms: 0, exponent: 0 };
  }
  // Above the level the surplus only falls, so the solution can be carried upward as it is.
  const equation = { model, region: upper, discount: problem.discount };
  let steps = 0;
  for (let x = upper.low; x < model.surplus; steps++) {
    if (steps > MOST_STEPS) return undefined;
    const next = Math.min(model.surplus, x + stepLength(equation, x));
    state = seriesStep(equation, rewardOf(problem, upper), x, next - x, state);
    x = next;
  }
  return { s, atStart: state.f, terms: 0, exponent: 100 * steps };
}

/** f and u are continuous where the zones meet. */
function joinSmoothly(model: OneFirm, upper: Region, problem: Problem, lower: LowerSolution): Join | undefined {
  const above = upperSolution(model, upper, problem);
  if (!above) return undefined;
  const { particular, mode, exponent } = above;
  const divisor = lower.mode.u - mode.u * lower.mode.f;
  const s = (particular.u + mode.u * (lower.particular.f - particular.f) - lower.particular.u) / divisor;
  const atStart = particular.atStart + (combined(lower, s).f - particular.f) * mode.atStart;
  return { s, atStart, terms: Math.abs(particular.f) + (lower.start ? 0 : Math.abs(particular.atStart)), exponent };
}

/**
 * Solves a problem to rounding error, for Brownian motion or exponential claims, when one rule holds below a level and
 * another from there on. That covers no dividends, a barrier, a threshold and an affine rule.
 */
export function solveTwoZones(
  model: OneFirm,
  below: Region | undefined,
  upper: Region,
  problem: Problem,
): Solved | undefined {
  const lower = lowerSolution(model, below, problem);
  if (!lower) return undefined;
  const falls = model.type === "compound-poisson" && speedAt(upper, upper.low) < 0;
  const join = (upper.lump || falls ? joinAtCeiling : joinSmoothly)(model, upper, problem, lower);
  if (!join) return undefined;
  const value = lower.start ? lower.start.particular + join.s * lower.start.mode : join.atStart;
  const size = Math.abs(value) + join.terms * (lower.start?.mode ?? 1);
  return { value, error: 4 * Number.EPSILON * size * (30 + 100 * lower.steps + join.exponent) };
}
