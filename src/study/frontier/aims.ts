import { metricsOf } from "../../scenario/model-reader.js";
import type { Scenario } from "../../scenario/scenario.js";
import { safestKnown } from "../board/risks.js";
import type { Goal, Limit } from "../optimize/goal.js";
import { soleGoal } from "../optimize/searcher.js";

/** Lifetimes and probabilities have no natural end, so the curve stops this many times beyond where it starts. */
const LOG_REACH = 1000;
/** Targets crowd toward the start by this power, since a frontier bends most beside its maximum. */
const CROWDING = 1.5;

/** One of the two metrics of a frontier. */
export interface Aim {
  metric: string;
  /** +1 when more of it is wanted. */
  sign: number;
  /** It is spaced by its logarithm. */
  logarithmic: boolean;
  /** Taking it as far as it goes. */
  goal: Goal;
}

/** The scenario's own objective overrides the usual preference. */
export function aimOf(scenario: Scenario, metric: string): Aim {
  const { sense, score } = scenario.objective;
  const { better, logarithmic = false } = metricsOf(scenario)[metric];
  const weight = (sense === "maximize" ? 1 : -1) * (score.weights?.[metric] ?? 0);
  const sign = Math.sign(weight) || (better === "higher" ? 1 : -1);
  return { metric, sign, logarithmic, goal: soleGoal(scenario, metric, sign > 0 ? "maximize" : "minimize") };
}

/**
 * Limits on an aim, from the easiest to the hardest, between its value at the other aim's best and its own best. A
 * logarithmic aim goes no further than `useful`, nor than a table's years can tell, unless a constraint asks for more.
 */
export function targetsOf(
  scenario: Scenario,
  aim: Aim,
  values: [start: number, best: number, useful: number],
  count: number,
): Limit[] {
  const { metric, sign, logarithmic } = aim;
  const along = (value: number): number => sign * (logarithmic ? Math.log(value) : value);
  const [left, best, useful] = values.map(along);
  const known = along(safestKnown(scenario, metric) ?? Number.NaN);
  // A curve goes on to a factor of e beyond a constraint, to show what tightening it would cost.
  const demanded = scenario.objective.constraints
    .filter((it) => it.metric === metric)
    .map(({ given }) => (known < along(given) + 1 ? Math.max(known, along(given)) : along(given) + 1));
  const usual = Math.min(left + Math.log(LOG_REACH), ...[useful, known].filter((end) => end > left));
  const far = logarithmic ? Math.max(usual, ...demanded.filter(Number.isFinite)) : Infinity;
  const right = Math.min(far, best);
  if (!(right > left && Number.isFinite(right - left))) return [];
  return Array.from({ length: count }, (_, index) => {
    const at = sign * (left + (right - left) * ((index + 1) / count) ** CROWDING);
    const limit = index === count - 1 && right === best ? values[1] : logarithmic ? Math.exp(at) : at;
    return { metric, side: sign > 0 ? "min" : "max", limit, scale: logarithmic ? undefined : right - left };
  });
}
