import type { Outcome } from "../../contracts/engine.js";
import type { Method } from "../../contracts/estimate.js";
import { InputError } from "../../input-error.js";
import { type Assess, trialAt, UNUSABLE } from "../../search/problem.js";
import { assessment, type Goal, metricsNeeded } from "./goal.js";
import { type MetricCache, MissingMetric } from "./metric-cache.js";

/** A goal as a function on the cube of one space, with a record of what went wrong. */
export interface Assessor {
  /** On the engines' rough answers, and on their full ones. */
  rough: Assess;
  full: Assess;
  outcomeAt(point: number[], rough: boolean): Outcome | undefined;
  /** How the goal's metrics are found at a point. Empty where they are not. */
  methodsAt(point: number[]): Method[];
  record: {
    /** Why the last point without an answer had none. */
    fault: InputError;
    missing?: MissingMetric;
    /** Some answer was more than evident. */
    computed: boolean;
  };
}

export function assessorOf(goal: Goal, cache: MetricCache): Assessor {
  const needed = metricsNeeded(goal);
  const record: Assessor["record"] = {
    fault: new InputError("the objective is not a number for any parameters tried. Check its formula."),
    computed: false,
  };
  function outcomeAt(point: number[], rough: boolean): Outcome | undefined {
    const outcome = rough ? cache.rough(point) : cache.full(point, needed);
    if (outcome instanceof InputError) {
      record.fault = outcome;
      if (outcome instanceof MissingMetric) record.missing = outcome;
      return undefined;
    }
    record.computed ||= Object.values(outcome.metrics).some(({ error, method }) => error > 0 || method !== "exact");
    return outcome;
  }
  const [rough, full] = [true, false].map(
    (isRough): Assess =>
      (point) => {
        const outcome = outcomeAt(point, isRough);
        return trialAt(point, outcome ? assessment(goal, outcome.metrics) : UNUSABLE);
      },
  );
  const methodsAt = (point: number[]): Method[] =>
    needed.flatMap((name) => outcomeAt(point, true)?.metrics[name].method ?? []);
  return { rough, full, outcomeAt, methodsAt, record };
}
