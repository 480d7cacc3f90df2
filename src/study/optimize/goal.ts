import type { Estimate } from "../../contracts/estimate.js";
import type { Objective } from "../../contracts/objective.js";
import { metricsOf } from "../../scenario/model-reader.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Assessment, UNUSABLE } from "../../search/problem.js";
import type { ConstraintStatus } from "../results.js";

export interface Limit extends Pick<ConstraintStatus, "metric" | "side" | "limit"> {
  /** The error of a limit that was itself computed. */
  error?: number;
  /** A miss counts in proportion up to about this size, and by its logarithm beyond. */
  scale?: number;
}

/** An objective whose constraints have been worked out as numbers. */
export interface Goal extends Pick<Objective, "sense" | "score"> {
  limits: Limit[];
}

/** A limit counts as met up to rounding or a solver's error, and as binding within a thousandth. */
const ROUNDING = 1e-12;
const BINDING = 1e-3;
/** The usual scale of a limit is this share of it, so that a miss near the limit is the relative one. */
const SCALE_OVER_LIMIT = 0.01;
/** The scale of a limit of 0, and the violation of one that is infinitely far away. */
const LEAST_SCALE = 1e-30;
const FARTHEST = 100;
/** A result is printed to about this many digits, and its rule must deliver them. */
const PRINTED_DIGITS = 5;

export function metricsNeeded({ score, limits }: Goal): string[] {
  return [...new Set([...score.metrics, ...limits.map(({ metric }) => metric)])];
}

export function scoreOf({ score }: Pick<Goal, "score">, metrics: Record<string, Estimate>): number {
  const values: Record<string, number> = {};
  for (const name of score.metrics) values[name] = metrics[name].value;
  return score.score(values);
}

/** How far the errors of the metrics could move the score. */
export function scoreError(goal: Pick<Goal, "score">, metrics: Record<string, Estimate>): number {
  const score = scoreOf(goal, metrics);
  return goal.score.metrics.reduce((sum, name) => {
    const moved = { ...metrics, [name]: { ...metrics[name], value: metrics[name].value + metrics[name].error } };
    return sum + (Math.abs(scoreOf(goal, moved) - score) || 0);
  }, 0);
}

/** Near the limit this is the relative miss. It grows like a logarithm, since a lifetime may miss by a factor of 1e30. */
function violation(
  { side, limit, scale = SCALE_OVER_LIMIT * Math.abs(limit) || LEAST_SCALE }: Limit,
  value: number,
): number {
  if (value === limit) return -ROUNDING;
  const excess = limit === Infinity ? -1 : Math.asinh(value / scale) - Math.asinh(limit / scale);
  return Math.max(-FARTHEST, Math.min(FARTHEST, side === "max" ? excess : -excess)) - ROUNDING;
}

export function assessment(goal: Goal, metrics: Record<string, Estimate>): Assessment {
  const value = (goal.sense === "maximize" ? 1 : -1) * scoreOf(goal, metrics);
  if (Number.isNaN(value)) return UNUSABLE;
  return { value, violations: goal.limits.map((limit) => violation(limit, metrics[limit.metric].value)) };
}

export function constraintStatuses({ limits }: Goal, metrics: Record<string, Estimate>): ConstraintStatus[] {
  return limits.map(({ metric, side, limit, error: ofLimit = 0 }) => {
    const { value, error, method } = metrics[metric];
    const miss = violation({ metric, side, limit }, value);
    const met = miss <= 0 || Math.abs(value - limit) <= error + ofLimit;
    const withinNoise = method === "simulation" && Math.abs(value - limit) < 2 * error;
    return { metric, side, limit, met, binding: met && (miss > -BINDING || withinNoise) };
  });
}

/** Whether a figure is the printed one: within its error, or half a unit of its last digit. */
function readsAs(value: number, printed: number, error: number): boolean {
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(printed))) - PRINTED_DIGITS + 1);
  return value === printed || (Number.isFinite(printed) && Math.abs(value - printed) <= Math.max(error, unit / 2));
}

/** Whether metrics give the score that is printed for others, and meet each limit that those meet, as strictly. */
export function delivers(goal: Goal, printed: Record<string, Estimate>, metrics: Record<string, Estimate>): boolean {
  const statuses = constraintStatuses(goal, printed);
  return (
    readsAs(scoreOf(goal, metrics), scoreOf(goal, printed), scoreError(goal, printed)) &&
    goal.score.metrics.every((name) => readsAs(metrics[name].value, printed[name].value, printed[name].error)) &&
    goal.limits.every((limit, index) => {
      const [{ value }, before] = [metrics[limit.metric], printed[limit.metric]];
      return statuses[index].met
        ? violation(limit, value) <= Math.max(0, violation(limit, before.value))
        : readsAs(value, before.value, before.error);
    })
  );
}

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
