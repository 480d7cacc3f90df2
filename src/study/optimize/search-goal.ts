import { metricsOf } from "../../scenario/model-reader.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Goal, Limit } from "./goal.js";

/**
 * A goal with the same optimum, in which each probability that names its complement is replaced by that. A survival of
 * 1 − 1e-20 is 1 to the machine, while a ruin probability of 1e-20 keeps all its digits.
 */
export function inComplements(scenario: Scenario, goal: Goal): Goal {
  const complementOf = (name: string): string | undefined => metricsOf(scenario)[name]?.complement;
  const limits = goal.limits.map((given): Limit => {
    const metric = complementOf(given.metric);
    const { side, limit } = given;
    return metric && limit < 1 ? { ...given, metric, side: side === "min" ? "max" : "min", limit: 1 - limit } : given;
  });
  const { weights } = goal.score;
  if (!weights || !Object.keys(weights).some(complementOf)) return { ...goal, limits };
  const swapped: Record<string, number> = {};
  for (const [name, weight] of Object.entries(weights)) {
    const other = complementOf(name);
    swapped[other ?? name] = (swapped[other ?? name] ?? 0) + (other ? -weight : weight);
  }
  return { sense: goal.sense, score: scenario.catalog.weightedSum(swapped), limits };
}

/** Whether the score is a multiple of one metric that spans orders of magnitude. */
export function isLogarithmic(scenario: Scenario, { score: { weights, metrics } }: Goal): boolean {
  return Boolean(weights && metrics.length === 1 && metricsOf(scenario)[metrics[0]].logarithmic);
}
