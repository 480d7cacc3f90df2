import type { OneFirm } from "../../model.js";
import type { Region } from "../../regions.js";
import { type Problem, rewardOf } from "../problems.js";
import { type State, seriesStep, stepLength } from "./series-step.js";

/** Beyond this the numeric engine is quicker. */
export const MOST_STEPS = 5000;

/**
 * The solutions that meet the condition at ruin, at the end of the lowest region: `particular` + s × `mode` for any s. At
 * the starting surplus, if that lies in the region, f is `start.particular` + s × `start.mode`.
 */
export interface LowerSolution {
  particular: State;
  mode: State;
  start?: { particular: number; mode: number };
  steps: number;
}

const NO_REWARD = { constant: 0, slope: 0 };

/**
 * Carries both solutions upward. After each step the mode is scaled to 1 and taken out of the particular solution, so
 * that the result is a sum of positive terms however fast the mode grows.
 */
export function lowerSolution(model: OneFirm, region: Region | undefined, problem: Problem): LowerSolution | undefined {
  const solution: LowerSolution =
    model.type === "brownian"
      ? { particular: { f: problem.atRuin, u: 0 }, mode: { f: 0, u: 1 }, steps: 0 }
      : { particular: { f: 0, u: -problem.atRuin }, mode: { f: 1, u: 1 }, steps: 0 };
  if (!region) return solution;
  const equation = { model, region, discount: problem.discount };
  const reward = rewardOf(problem, region);
  for (let x = 0; x < region.high; solution.steps++) {
    if (solution.steps > MOST_STEPS) return undefined;
    if (x === model.surplus) solution.start = { particular: solution.particular.f, mode: solution.mode.f };
    const next = Math.min(x + stepLength(equation, x), region.high, x < model.surplus ? model.surplus : Infinity);
    const particular = seriesStep(equation, reward, x, next - x, solution.particular);
    const mode = seriesStep(equation, NO_REWARD, x, next - x, solution.mode);
    solution.mode = { f: 1, u: mode.u / mode.f };
    solution.particular = { f: 0, u: particular.u - particular.f * solution.mode.u };
    if (solution.start) {
      solution.start.mode /= mode.f;
      solution.start.particular -= particular.f * solution.start.mode;
    }
    x = next;
  }
  return solution;
}
