import { InputError } from "../../input-error.js";
import { reviseScenario } from "../../scenario/revise.js";
import { standings } from "../advice/current.js";
import type { StudyContext } from "../context.js";
import { findOptimum } from "../optimize/optimum.js";
import { lead } from "../optimize/rank.js";
import { createSearcher, type Searcher } from "../optimize/searcher.js";
import type { Result } from "../results.js";
import type { Revision } from "./moves.js";

/** An entry keeps its parameters, climbs from them, or also scans its whole range for a higher peak. */
export type Effort = "hold" | "climb" | "scan";

/** A recommendation that is to be put to the test. */
export interface Baseline {
  results: Result[];
  best: number;
  /** For each entry. */
  efforts: Effort[];
  /** What becomes of the leading optima, which are found on the engines' rough answers. */
  finish: "rough" | "score" | "polish";
}

/** The decision in a changed scenario. */
export interface Decision {
  searcher: Searcher;
  /** The new optimum of the strategy that was recommended. */
  own: Result;
  /** Missing when nothing is feasible. */
  winner?: Result;
}

interface Found {
  index: number;
  result: Result;
}

/** Rough scores this close to the highest, relatively, are too close to rank. */
const CLOSE = 0.005;
const LOOSER = 30;

/** Undefined when a change has made the work impossible, as a correlation of 1.05 would. */
export function ifPossible<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Scores an entry's earlier parameters under the terms that hold now. */
export function rescore(searcher: Searcher, index: number, { parameters }: Result, rough: boolean): Result {
  const entry = searcher.context.scenario.entries[index];
  return searcher.score(entry, { ...parameters, ...entry.terms }, rough);
}

function roughOptimum(searcher: Searcher, index: number, earlier: Result, effort: Effort): Result {
  if (effort === "hold") return rescore(searcher, index, earlier, true);
  const { scenario } = searcher.context;
  const near = searcher.search(scenario.entries[index], { rough: true, from: earlier.parameters });
  if (effort === "climb") return near;
  const far = searcher.search(scenario.entries[index], { rough: true });
  return far.feasible && (!near.feasible || lead(scenario, far, near).gap > 0) ? far : near;
}

/** The place of a peak is wanted to three digits, so it is sought at a looser tolerance. A limit must hold in full. */
function polished(searcher: Searcher, index: number, { parameters: from }: Result): Result {
  const { context, goal } = searcher;
  const entry = context.scenario.entries[index];
  if (goal.limits.length > 0) return searcher.search(entry, { from });
  const request = { ...context.request, tolerance: Math.min(0.1, LOOSER * context.request.tolerance) };
  return searcher.score(entry, findOptimum({ ...context, request }, entry, goal, { from }).parameters);
}

/** That nothing is feasible is a strong claim, so it is tested by the command's own search, or in a resample by a climb. */
function lastResort({ best, finish }: Baseline, { scenario, options }: StudyContext, found: Found[]): Decision {
  const rough = finish === "rough";
  const searcher = createSearcher(scenario, options, rough);
  const results = found.map(
    ({ index, result }) =>
      ifPossible(() => searcher.search(scenario.entries[index], rough ? { rough, from: result.parameters } : {})) ??
      result,
  );
  const own = results[found.findIndex(({ index }) => index === best)];
  return { searcher, own, winner: results[standings(scenario, results)[0]] };
}

/** Finds each strategy's optimum again, and ranks them. Close rivals are always scored in full. */
export function decide(context: StudyContext, baseline: Baseline, { changes, tables }: Revision): Decision {
  const { results, best, efforts, finish } = baseline;
  const scenario = { ...reviseScenario(context.scenario, changes, tables), metrics: [] };
  const searcher = createSearcher(scenario, context.options, finish !== "polish");
  const found = results.flatMap((earlier, index) => {
    const attempt = () => roughOptimum(searcher, index, earlier, efforts[index]);
    const result = index === best ? attempt() : ifPossible(attempt);
    return result ? [{ index, result }] : [];
  });

  function finished(index: number, rough: Result): Result {
    if (efforts[index] === "hold") return rescore(searcher, index, rough, false);
    if (finish === "polish") return polished(searcher, index, rough);
    // A rough optimum lies on its limits only to within the rough error, which is no breach.
    return { ...rescore(searcher, index, rough, false), feasible: rough.feasible };
  }

  const sign = scenario.objective.sense === "maximize" ? 1 : -1;
  if (!found.some(({ result }) => result.feasible)) return lastResort(baseline, searcher.context, found);
  const feasible = found.filter(({ result }) => result.feasible);
  const top = Math.max(...feasible.map(({ result }) => sign * result.score));
  const close = feasible.filter(({ result }) => !(top - sign * result.score > CLOSE * Math.abs(top)));
  const [own] = found.filter(({ index }) => index === best);
  for (const item of new Set(finish !== "rough" ? [own, ...close] : close.length > 1 ? close : [])) {
    item.result = finished(item.index, item.result);
  }
  const contenders = close.map(({ result }) => result);
  return { searcher, own: own.result, winner: contenders[standings(scenario, contenders)[0]] };
}
