import { finishExactly } from "../../../src/search/finish.js";
import type { Plan } from "../../../src/search/plan.js";
import { remembering } from "../../../src/search/problem.js";
import { search } from "../../../src/search/search.js";

export type Formula = (...point: number[]) => number;

/** A score to maximize on the unit cube, where each constraint is at most 0. */
export function problem(score: Formula, ...constraints: Formula[]) {
  return remembering((point) => ({
    value: score(...point),
    violations: constraints.map((formula) => formula(...point)),
  }));
}

export function solve(assess, dimensions: number, changes: Partial<Plan> = {}) {
  const plan: Plan = { landmarks: new Array(dimensions).fill([]), starts: [], reach: "thorough", ...changes };
  return finishExactly(assess, search(assess, plan)[0], plan);
}

/** The valley of Rosenbrock (1960) on [−2, 2]², upside down. Its peak is 1, at (0.75, 0.75). */
export const rosenbrock: Formula = (u, v) => {
  const [x, y] = [4 * u - 2, 4 * v - 2];
  return 1 - 100 * (y - x * x) ** 2 - (1 - x) ** 2;
};
