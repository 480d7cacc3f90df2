import type { Method } from "../../contracts/estimate.js";
import type { ModelType } from "../../contracts/model.js";
import { metricsNeeded } from "../optimize/goal.js";
import { createSearcher } from "../optimize/searcher.js";
import { spacesOf } from "../optimize/space.js";
import { type Baseline, rescore } from "./decide.js";

type Cost = [rough: number, full: number];

/**
 * Work is counted, never timed, so that a scenario gives the same study on any machine. These are the usual
 * microseconds of one evaluation, beside what the engine itself reports.
 */
const EXACT: Cost = [120, 120];
const SIMULATION: Cost = [1000, 20_000];
const POLICY_CURVE: Cost = [5000, 50_000];
const NUMERIC: Record<ModelType, Cost> = {
  "compound-poisson": [150, 400],
  brownian: [400, 2000],
  "annual-loss": [100, 1500],
  "compound-poisson-group": [5000, 50_000],
  "brownian-pair": [20_000, 200_000],
  "shared-claims": [4000, 50_000],
};
/** Evaluations for each parameter. */
const CALLS = { scan: 50, polish: 9 };

/** The work of each step for one entry. */
export interface Price {
  hold: number;
  climb: number;
  /** On top of the climb. */
  scan: number;
  score: number;
  polish: number;
}

/** The work of deciding again: that of the constraints' benchmarks, and each entry's. It is found by a trial. */
export function pricesOf({ scenario, options, results }: Omit<Baseline, "efforts" | "finish">) {
  let [evaluations, reported] = [0, 0];
  function progress(task: string): void {
    if (/^(searching|scoring) /.test(task)) evaluations++;
  }
  function spend(work: number): void {
    reported += work;
  }
  function tally(usual: number): number {
    const work = evaluations * usual + reported;
    [evaluations, reported] = [0, 0];
    return work;
  }
  const searcher = createSearcher({ ...scenario, metrics: [] }, { ...options, progress, spend }, true);
  const costs: Record<Method, Cost> = { exact: EXACT, numeric: NUMERIC[scenario.model.type], simulation: SIMULATION };
  const usual = results.map(({ metrics, policy }) => {
    const all = metricsNeeded(searcher.goal).map((name) => (policy ? POLICY_CURVE : costs[metrics[name].method]));
    return all.reduce((dearest, cost) => (cost[0] > dearest[0] ? cost : dearest));
  });
  const shared = tally(Math.max(...usual.map(([rough]) => rough)));
  const loosened = searcher.goal.limits.length > 0 ? 1 : 0.6;
  const each = results.map((result, index): Price => {
    const [entry, [rough, full]] = [scenario.entries[index], usual[index]];
    const { length } = spacesOf(scenario, entry, result.parameters)[0].space.axes;
    searcher.search(entry, { rough: true, from: result.parameters });
    const calls = evaluations;
    const reports = reported > 0;
    const climb = tally(rough);
    // A full answer is dear, and worth a trial only where the engine reports its work.
    if (reports) rescore(searcher, index, result, false);
    const score = tally(0) + full;
    const hold = climb / calls;
    if (length === 0) return { hold, climb: hold, scan: 0, score, polish: score };
    const polish = climb + (length > 2 ? 3 : CALLS.polish * length * loosened) * score;
    return { hold, climb, scan: climb + CALLS.scan * length * hold, score, polish };
  });
  return { shared, each };
}
