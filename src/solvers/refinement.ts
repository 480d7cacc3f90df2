import { rounded } from "../wording.js";

/**
 * The error of the last of some answers on ever finer grids. Two of them can agree by chance, so the change before the
 * last counts too, divided by the least gain that one refinement is trusted to bring.
 */
export function refinementError(answers: number[], gain: number): number {
  if (answers.length < 3) return Infinity;
  const [coarse, middle, fine] = answers.slice(-3);
  return Math.max(Math.abs(fine - middle), Math.abs(middle - coarse) / gain);
}

/** The warning of a solver that ran out of grid. `errors` are relative, by metric. */
export function missedTolerance(errors: Record<string, number>, tolerance: number): string[] {
  const missed = Object.keys(errors).filter((metric) => errors[metric] > tolerance);
  if (!missed.length) return [];
  const worst = Math.max(...missed.map((metric) => errors[metric]));
  const reached = worst < 1 ? `a relative error of ${rounded(worst, 2)}` : "no significant digit";
  return [`On its finest grid the solver reached ${reached} in ${missed.join(", ")}, short of the ${tolerance} asked.`];
}
