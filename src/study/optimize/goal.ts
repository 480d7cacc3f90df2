import type { Estimate } from "../../contracts/estimate.js";
import type { Objective } from "../../contracts/objective.js";
import { type Assessment, UNUSABLE } from "../../search/problem.js";
import type { ConstraintStatus } from "../results.js";

export type Limit = Pick<ConstraintStatus, "metric" | "side" | "limit">;

/** An objective whose constraints have been worked out as numbers. */
export interface Goal extends Pick<Objective, "sense" | "score"> {
  limits: Limit[];
}

/** A limit counts as met up to rounding or a solver's error, and as binding within a thousandth. */
const ROUNDING = 1e-12;
const BINDING = 1e-3;

export function metricsNeeded({ score, limits }: Goal): string[] {
  return [...new Set([...score.metrics, ...limits.map(({ metric }) => metric)])];
}

export function scoreOf({ score }: Pick<Goal, "score">, metrics: Record<string, Estimate>): number {
  return score.score(Object.fromEntries(score.metrics.map((name) => [name, metrics[name].value])));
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
function violation({ side, limit }: Limit, value: number): number {
  if (value === limit) return -ROUNDING;
  const scale = Math.abs(limit) / 100 || 1e-30;
  const excess = limit === Infinity ? -1 : Math.asinh(value / scale) - Math.asinh(limit / scale);
  return Math.max(-100, Math.min(100, side === "max" ? excess : -excess)) - ROUNDING;
}

export function assessment(goal: Goal, metrics: Record<string, Estimate>): Assessment {
  const value = (goal.sense === "maximize" ? 1 : -1) * scoreOf(goal, metrics);
  if (Number.isNaN(value)) return UNUSABLE;
  return { value, violations: goal.limits.map((limit) => violation(limit, metrics[limit.metric].value)) };
}

export function constraintStatuses({ limits }: Goal, metrics: Record<string, Estimate>): ConstraintStatus[] {
  return limits.map((limit) => {
    const { value, error, method } = metrics[limit.metric];
    const miss = violation(limit, value);
    const met = miss <= 0 || (method !== "simulation" && Math.abs(value - limit.limit) <= error);
    const withinNoise = method === "simulation" && Math.abs(value - limit.limit) < 2 * error;
    return { ...limit, met, binding: met && (miss > -BINDING || withinNoise) };
  });
}
