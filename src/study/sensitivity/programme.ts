import { changeInWords } from "../advice/programmes.js";
import type { StudyContext } from "../context.js";
import { takenIn } from "../optimize/next-best.js";
import type { Result } from "../results.js";
import type { Baseline } from "./decide.js";

/** How an optimum of the recommended strategy takes other quotes than the recommendation does. Undefined if it does not. */
export function otherProgramme(
  { scenario }: StudyContext,
  { results, best }: Baseline,
  { parameters, feasible }: Pick<Result, "parameters" | "feasible">,
): string | undefined {
  const [before, now] = [results[best].parameters, parameters].map((own) => takenIn(scenario.entries[best], own));
  return feasible && JSON.stringify(before) !== JSON.stringify(now) ? changeInWords(before, now) : undefined;
}
