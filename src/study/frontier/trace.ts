import { InputError } from "../../input-error.js";
import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import type { Limit } from "../optimize/goal.js";
import { findOptimum, type Optimum } from "../optimize/optimum.js";
import { inComplements } from "../optimize/search-goal.js";
import { createSurvey, tryMeasure } from "../optimize/survey.js";
import type { Parameters } from "../results.js";
import { type Aim, targetsOf } from "./aims.js";

/** Targets along the curve, by the number of free parameters. */
const TARGETS = [0, 30, 16, 10];
const FEWEST_TARGETS = 6;

/**
 * The best `y` under each of a row of limits on `x`: the ε-constraint method (Haimes, Lasdon and Wismer 1971), which also
 * finds the parts of a frontier that are not convex. The searches share their measurements, so that the scan is made once
 * and each starts from the best point seen.
 */
export function traceFrontier(context: StudyContext, entry: Entry, top: Optimum, x: Aim, y: Aim): Parameters[] {
  if (!top.axes.length) return [];
  const { scenario } = context;
  const searched = [x, y].flatMap(({ metric, goal }) => [metric, ...inComplements(scenario, goal).score.metrics]);
  const survey = createSurvey(context, [...new Set(searched)], "tracing the frontier of");
  // A new goal each time, since what is found for it depends on what the survey holds by then.
  const best = ({ goal }: Aim, limits: Limit[]): Optimum =>
    findOptimum(context, entry, { ...goal, limits }, { rough: true, survey });
  function xAt({ parameters }: Optimum): number {
    const outcome = tryMeasure(context, entry, () => parameters, [x.metric], true);
    return outcome instanceof InputError ? Number.NaN : outcome.metrics[x.metric].value;
  }

  const end = best(x, []);
  const start = [top, best(y, [])].map(xAt).find((value) => !Number.isNaN(value)) ?? Number.NaN;
  const count = TARGETS[Math.max(top.axes.length, end.axes.length)] ?? FEWEST_TARGETS;
  const targets = targetsOf(scenario, x, [start, xAt(end)], count);
  if (!targets.length) return [end.parameters];
  // From the hardest limit down, each optimum is a feasible start for the next. The way back follows any better branch
  // that was found late, and measures next to nothing where there is none.
  for (const limit of targets.toReversed()) best(y, [limit]);
  return targets.map((limit) => best(y, [limit]).parameters);
}
