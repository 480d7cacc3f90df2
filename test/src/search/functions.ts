import { EFFORTS, type Effort } from "../../../src/search/effort.js";
import { finishExactly } from "../../../src/search/finish.js";
import type { Hints } from "../../../src/search/hints.js";
import { cached } from "../../../src/search/problem.js";
import { search } from "../../../src/search/search.js";

export type Formula = (...point: number[]) => number;

/** A score to maximize on the unit cube, where each constraint is at most 0. */
export function problem(score: Formula, ...constraints: Formula[]) {
  return cached((point) => ({
    value: score(...point),
    violations: constraints.map((formula) => formula(...point)),
  }));
}

export function solve(assess, dimensions: number, { optimizer, ...changes }: Partial<Hints & Effort> = {}) {
  const hints: Hints = { landmarks: new Array(dimensions).fill([]), starts: [], ...changes };
  const effort = { ...EFFORTS.thorough, optimizer };
  return finishExactly(assess, search(assess, hints, effort)[0], hints, effort);
}

/** The valley of Rosenbrock (1960) on [−2, 2]², upside down. Its peak is 1, at (0.75, 0.75). */
export const rosenbrock: Formula = (u, v) => {
  const [x, y] = [4 * u - 2, 4 * v - 2];
  return 1 - 100 * (y - x * x) ** 2 - (1 - x) ** 2;
};
