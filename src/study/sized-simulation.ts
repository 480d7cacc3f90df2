import type { Outcome, Request } from "../contracts/engine.js";
import type { Estimate } from "../contracts/estimate.js";
import { LIMITS } from "../limits.js";

/** What a simulation that only informs or checks must achieve, and what it may cost. */
export interface Sizing {
  /** The standard error that is small enough for an estimate. */
  aim(estimate: Estimate): number;
  /** The most work of the experiment that gives some metrics, in the microseconds of `Effort`. */
  work(names: string[]): number;
}

type Measure = (metrics: string[], changes: Partial<Request>) => Outcome;

/** These few paths only make an engine state the work of one. */
const PRICING_PATHS = 2;
/** With fewer paths a standard error is itself too uncertain. */
const FEWEST_PATHS = 100;
/** Where the fewest paths cost more than this, the engine's own limits decide whether to run them. */
const DEAR = 1e6;
/** A pilot run takes this share of the work allowed, and at most so many paths. */
const PILOT = { share: 1 / 8, paths: 5000 };

function onEnoughPaths(measure: Measure, names: string[], pathWork: number, { aim, work }: Sizing): Outcome {
  if (!(pathWork > 0 && FEWEST_PATHS * pathWork < DEAR)) return measure(names, {});
  const most = Math.min(LIMITS.paths, Math.max(FEWEST_PATHS, Math.floor(work(names) / pathWork)));
  const paths = Math.min(PILOT.paths, Math.floor(PILOT.share * most));
  if (paths < FEWEST_PATHS) return measure(names, { paths: most });
  const pilot = measure(names, { paths });
  const shortfall = Math.max(...Object.values(pilot.metrics).map((found) => (found.error / aim(found)) ** 2 || 0));
  return shortfall > 1 ? measure(names, { paths: Math.min(most, Math.ceil(paths * shortfall)) }) : pilot;
}

/**
 * Measures some metrics, and gives those that are simulated no more paths than their aim needs or their work allows.
 * Metrics whose paths cost the same come from one experiment, and are asked for together. The user's `paths` stand.
 */
export function measureSized(measure: Measure, names: string[], sizing: Sizing, { paths }: Request): Outcome {
  if (paths !== undefined || names.length === 0) return measure(names, {});
  const outcomes: Outcome[] = [];
  const experiments = new Map<number, string[]>();
  for (const name of names) {
    let spent = 0;
    const priced = measure([name], { paths: PRICING_PATHS, progress: undefined, spend: (work) => (spent += work) });
    const pathWork = priced.metrics[name] ? (spent - (priced.effort?.full ?? 0)) / PRICING_PATHS : 0;
    if (priced.metrics[name] && priced.metrics[name].method !== "simulation") outcomes.push(priced);
    else experiments.set(pathWork, [...(experiments.get(pathWork) ?? []), name]);
  }
  for (const [pathWork, together] of experiments) outcomes.push(onEnoughPaths(measure, together, pathWork, sizing));
  const reasons = new Set(outcomes.flatMap(({ declined }) => declined ?? []));
  return {
    metrics: Object.assign({}, ...outcomes.map(({ metrics }) => metrics)),
    declined: [...reasons].join("; ") || undefined,
  };
}
