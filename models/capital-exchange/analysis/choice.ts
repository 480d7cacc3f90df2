import type { Estimate } from "../../../src/contracts/estimate.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import { foremost } from "../../../src/study/analysis.js";
import { scoreOf } from "../../../src/study/optimize/goal.js";
import type { Result } from "../../../src/study/results.js";
import type { GroupPolicy } from "../model.js";

export type GroupContext = AnalysisContext<"compound-poisson-group">;

export type Side = Pick<Result, "metrics" | "score" | "feasible"> & { policy: GroupPolicy };

/** The best exchange among the results, and what it must beat. */
export interface Choice {
  exchange: Side;
  alone: Side;
  /** False when the scenario lists no stand-alone strategy, so that the firms alone keep the exchange's barriers. */
  listed: boolean;
}

function sideOf(context: GroupContext, exchange: boolean): Side | undefined {
  const index = foremost(context, (policy) => policy.exchange === exchange);
  return index === undefined ? undefined : { ...context.results[index], policy: context.plans[index].policy };
}

export function choiceOf(context: GroupContext): Choice | undefined {
  const [exchange, alone] = [true, false].map((kind) => sideOf(context, kind));
  if (!exchange || !Number.isFinite(exchange.score)) return undefined;
  if (alone) return { exchange, alone, listed: true };
  const { objective } = context.scenario;
  const policy = { levels: exchange.policy.levels, exchange: false };
  const metrics: Record<string, Estimate> = context.measure(
    context.model,
    policy,
    Object.keys(exchange.metrics),
  ).metrics;
  if (!objective.score.metrics.every((name) => metrics[name])) return undefined;
  return { exchange, alone: { metrics, policy, score: scoreOf(objective, metrics), feasible: true }, listed: false };
}
