import type { StudyContext } from "../context.js";
import { parameterName } from "../names.js";
import type { Optimum } from "../optimize/entry-search.js";
import type { Goal } from "../optimize/goal.js";
import type { Result } from "../results.js";

/** An ascent toward infinity stops beyond this position, a step short of the end of its axis. */
const FAR_END = 0.999;

/** Why an objective is unbounded, and what to ask instead. */
export function noOptimum({ sense, score }: Goal, { metrics }: Result): string {
  const infinite = score.metrics.filter((name) => !Number.isFinite(metrics[name].value));
  const remedy = infinite.some((name) => name.startsWith("lifetime"))
    ? "Lifetime grows without limit as less is paid out. Weigh discountedLifetime instead, make lifetime a constraint, or give the parameters a range."
    : "Give the parameters a range, or check that the discount exceeds the interest.";
  return `The objective has no ${sense === "maximize" ? "maximum" : "minimum"}. ${remedy}`;
}

/** Says when an optimum rests on simulated paths, and when the engine could not score all parameters. */
export function samplingWarnings({ score }: Goal, { axes, declined }: Optimum, { metrics }: Result): string[] {
  if (!axes.length) return [];
  const simulated = score.metrics.some((name) => metrics[name].method === "simulation");
  return [
    ...(simulated
      ? ["The search compared simulated paths, so the parameters are approximate; more --paths help."]
      : []),
    ...(declined ? [`The search left out parameters at which ${declined.split("; ").at(-1)}.`] : []),
  ];
}

/** Says in words when an optimum lies on a bound or at infinity, and when there is none. */
export function edgeWarnings({ show }: StudyContext, goal: Goal, { axes, point }: Optimum, result: Result): string[] {
  if (!result.feasible || !axes.length) return [];
  if (result.score === (goal.sense === "maximize" ? Infinity : -Infinity)) return [noOptimum(goal, result)];
  return axes.flatMap(({ name: key, min, max, parameter, valueAt }, index) => {
    const name = parameterName(key);
    const position = point[index];
    const value = show(valueAt(position), parameter.unit);
    if (min === max) return [];
    if (position === 1 && max === Infinity) return [`The best ${name} is at infinity: no finite value does better.`];
    if (position > FAR_END && max === Infinity) {
      return [
        `The objective still improves where ${name} is ${value}, the largest value searched, so it may have no optimum. Give ${name} a range.`,
      ];
    }
    if (position !== 0 && position !== 1) return [];
    const chosen = position === 0 ? min > parameter.min : max < parameter.max;
    const bound = `The best ${name} is on its ${position === 0 ? "lower" : "upper"} bound, ${value}`;
    return [chosen ? `${bound}: a wider range may do better.` : `${bound}.`];
  });
}
