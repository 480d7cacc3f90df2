// The loop that every grid method shares: solve on ever finer grids until the answer settles. A method supplies its grids,
// which end where they would cost too much, and its own estimate of the error.
import { rounded } from "../wording.js";

/** What the answers so far come to, and whether a finer grid is still worth its cost. */
export interface Verdict<Result> {
  result: Result;
  settled: boolean;
}

/** Sees all answers so far, the finest last. It returns nothing while they are too few for a result. */
export type Judge<Answer, Result> = (answers: Answer[]) => Verdict<Result> | undefined;

/**
 * Refines several quantities that share their grids, each only until it settles. Returns the last verdict on each. No
 * grid is drawn beyond the last one needed, and `onFiner` is called each time that another is asked for.
 */
export function refineEach<Grid, Answer, Result>(
  grids: Iterable<Grid>,
  quantities: ((grid: Grid) => Answer)[],
  judge: Judge<Answer, Result>,
  onFiner?: () => void,
): (Verdict<Result> | undefined)[] {
  const answers = quantities.map((): Answer[] => []);
  const verdicts = quantities.map((): Verdict<Result> | undefined => undefined);
  for (const grid of grids) {
    quantities.forEach((solve, index) => {
      if (verdicts[index]?.settled) return;
      answers[index].push(solve(grid));
      verdicts[index] = judge(answers[index]);
    });
    if (verdicts.every((verdict) => verdict?.settled)) break;
    onFiner?.();
  }
  return verdicts;
}

/**
 * Takes one quantity's answers on ever finer grids, until it settles or they run out.
 *
 * @example
 * refine([1.5, 1.1, 1.01, 1.001], (all) => ({ result: all.at(-1), settled: refinementError(all, 10) < 0.1 }));
 * // { result: 1.01, settled: true }
 */
export function refine<Answer, Result>(
  answers: Iterable<Answer>,
  judge: Judge<Answer, Result>,
  onFiner?: () => void,
): Verdict<Result> | undefined {
  return refineEach(answers, [(answer) => answer], judge, onFiner)[0];
}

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
