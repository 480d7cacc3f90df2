import type { Outcome, Request } from "../contracts/engine.js";
import type { Estimate } from "../contracts/estimate.js";
import { LIMITS } from "../limits.js";
import { stepBudget } from "../solvers/monte-carlo/simulate.js";

/** What a simulation that only informs or checks must achieve, and what it may cost. */
export interface Sizing {
  /** The standard error that is small enough for an estimate. */
  aim(estimate: Estimate): number;
  /** The most steps of the experiment that gives some metrics, as a share of a simulation's usual budget. */
  share(names: string[]): number;
}

type Measure = (metrics: string[], changes: Partial<Request>) => Outcome;

/** These few paths only make an engine state the steps of one. */
const COUNTING_PATHS = 2;
/** With fewer paths a standard error is itself too uncertain. */
const FEWEST_PATHS = 100;
/** A pilot run takes this share of the steps allowed, and at most so many paths. */
const PILOT = { share: 1 / 8, paths: 5000 };

function onEnoughPaths(measure: Measure, names: string[], pathSteps: number, { aim, share }: Sizing): Outcome {
  const budget = stepBudget({ rough: false });
  // Where even the fewest paths overrun the usual budget, the engine's own limits decide whether to run them.
  if (!(pathSteps > 0 && FEWEST_PATHS * pathSteps < budget)) return measure(names, {});
  const most = Math.min(LIMITS.paths, Math.max(FEWEST_PATHS, Math.floor((share(names) * budget) / pathSteps)));
  const paths = Math.min(PILOT.paths, Math.floor(PILOT.share * most));
  if (paths < FEWEST_PATHS) return measure(names, { paths: most });
  const pilot = measure(names, { paths });
  const shortfall = Math.max(...Object.values(pilot.metrics).map((found) => (found.error / aim(found)) ** 2 || 0));
  return shortfall > 1 ? measure(names, { paths: Math.min(most, Math.ceil(paths * shortfall)) }) : pilot;
}

/**
 * Measures some metrics, and gives those that are simulated no more paths than their aim needs or their share allows.
 * Metrics whose paths are equally long come from one experiment, and are asked for together. The user's `paths` stand.
 */
export function measureSized(measure: Measure, names: string[], sizing: Sizing, { paths }: Request): Outcome {
  if (paths !== undefined || names.length === 0) return measure(names, {});
  const outcomes: Outcome[] = [];
  const experiments = new Map<number, string[]>();
  for (const name of names) {
    let steps = 0;
    const probe = measure([name], { paths: COUNTING_PATHS, progress: undefined, onSteps: (more) => (steps += more) });
    const pathSteps = probe.metrics[name] ? steps / COUNTING_PATHS : 0;
    if (probe.metrics[name] && probe.metrics[name].method !== "simulation") outcomes.push(probe);
    else experiments.set(pathSteps, [...(experiments.get(pathSteps) ?? []), name]);
  }
  for (const [pathSteps, together] of experiments) outcomes.push(onEnoughPaths(measure, together, pathSteps, sizing));
  const reasons = new Set(outcomes.flatMap(({ declined }) => declined ?? []));
  return {
    metrics: Object.assign({}, ...outcomes.map(({ metrics }) => metrics)),
    declined: [...reasons].join("; ") || undefined,
  };
}
