import { InputError } from "../../input-error.js";
import { reviseScenario } from "../../scenario/revise.js";
import type { Scenario } from "../../scenario/scenario.js";
import { standings } from "../advice/current.js";
import type { StudyContext } from "../context.js";
import { findOptimum } from "../optimize/optimum.js";
import { lead } from "../optimize/rank.js";
import { createSearcher, type Searcher } from "../optimize/searcher.js";
import type { Result } from "../results.js";
import type { Revision } from "./moves.js";

/** An entry keeps its parameters, climbs from them, or also scans its whole range for a higher peak. */
export type Revisit = "hold" | "climb" | "scan";

/** A recommendation that is to be put to the test. */
export interface Baseline {
  results: Result[];
  best: number;
  /** For each entry. */
  revisits: Revisit[];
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

/** The results of the entries that can still be followed, by position. */
type Found = Map<number, Result>;

/** Rough scores this close to the highest, relatively, are too close to rank. */
const CLOSE = 0.005;
/** A limit that is missed by less than this share on rough answers may be met on full ones. */
const NEAR_MISS = 0.05;
/** After a move that takes this share of the score, or leaves nothing feasible, the peak may lie anywhere. */
const UPHEAVAL = 0.75;
/** The place of a peak is wanted to three digits, so it is sought at a tolerance this many times looser. */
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

function withScan(searcher: Searcher, index: number, near: Result): Result {
  const { scenario } = searcher.context;
  const far = searcher.search(scenario.entries[index], { rough: true });
  if (far.feasible !== near.feasible) return far.feasible ? far : near;
  return (far.feasible ? lead(scenario, far, near).gap > 0 : missOf(far) < missOf(near)) ? far : near;
}

/** The largest share by which a result misses a limit. */
function missOf({ constraints, metrics }: Result): number {
  return Math.max(
    0,
    ...constraints.map(({ metric, limit, met }) => (met ? 0 : Math.abs(metrics[metric].value / limit - 1))),
  );
}

function roughOptimum(searcher: Searcher, index: number, earlier: Result, revisit: Revisit): Result {
  if (revisit === "hold") return rescore(searcher, index, earlier, true);
  const { scenario } = searcher.context;
  const { parameters: from, renewal } = earlier;
  // Among quotes, a climb tries the next best programmes too, and a scan also adds and drops one quote at a time.
  const rivals = renewal?.nextBest.map(({ parameters }) => parameters);
  const near = searcher.search(scenario.entries[index], { rough: true, from, rivals, stay: revisit !== "scan" });
  return revisit === "scan" && !renewal ? withScan(searcher, index, near) : near;
}

/** A rival that can no longer be followed is left out. */
function roughOptima(searcher: Searcher, { results, best, revisits }: Baseline): Found {
  const found: Found = new Map();
  for (const [index, earlier] of results.entries()) {
    const attempt = () => roughOptimum(searcher, index, earlier, revisits[index]);
    const result = index === best ? attempt() : ifPossible(attempt);
    if (result) found.set(index, result);
  }
  return found;
}

const anyFeasible = (found: Found): boolean => [...found.values()].some(({ feasible }) => feasible);

function isUpheaval(scenario: Scenario, { results, best }: Baseline, found: Found): boolean {
  const { gap } = lead(scenario, results[best], found.get(best) as Result);
  return gap > UPHEAVAL * Math.abs(results[best].score) || !anyFeasible(found);
}

function scanAll(searcher: Searcher, found: Found): void {
  for (const [index, near] of found) found.set(index, ifPossible(() => withScan(searcher, index, near)) ?? near);
}

/** The positions of the feasible results that are too close to the best to rank on rough answers. */
function leadersOf({ objective }: Scenario, found: Found): number[] {
  const sign = objective.sense === "maximize" ? 1 : -1;
  const feasible = [...found].filter(([, result]) => result.feasible);
  const top = Math.max(...feasible.map(([, { score }]) => sign * score));
  return feasible.flatMap(([index, { score }]) => (top - sign * score > CLOSE * Math.abs(top) ? [] : index));
}

/** A rough optimum lies on its limits only to within the rough error, which is no breach. */
function scoredInFull(searcher: Searcher, index: number, rough: Result): Result {
  return { ...rescore(searcher, index, rough, false), feasible: rough.feasible };
}

/** A limit must hold in full. Without one, the peak is sought at a looser tolerance. */
function polished(searcher: Searcher, index: number, { parameters: from }: Result): Result {
  const { context, goal } = searcher;
  const entry = context.scenario.entries[index];
  const tolerance = Math.min(0.1, (goal.limits.length > 0 ? 1 : LOOSER) * context.request.tolerance);
  const request = { ...context.request, tolerance };
  return searcher.score(entry, findOptimum({ ...context, request }, entry, goal, { from, stay: true }).parameters);
}

function decisionAmong(searcher: Searcher, own: Result, contenders: Result[]): Decision {
  return { searcher, own, winner: contenders[standings(searcher.context.scenario, contenders)[0]] };
}

/** That nothing is feasible is a strong claim, so the entries that come near are searched as the command would. */
function lastResort({ best, finish }: Baseline, { scenario, options }: StudyContext, found: Found): Decision {
  const rough = finish === "rough";
  const searcher = createSearcher(scenario, options, rough);
  for (const [index, result] of found) {
    const search = () => searcher.search(scenario.entries[index], rough ? { rough, from: result.parameters } : {});
    if (!(missOf(result) > NEAR_MISS)) found.set(index, ifPossible(search) ?? result);
  }
  return decisionAmong(searcher, found.get(best) as Result, [...found.values()]);
}

/** Puts full answers in place of rough ones: for the recommendation and the leaders, or only for leaders in a close race. */
function finishLeaders(searcher: Searcher, { best, finish }: Baseline, leaders: number[], found: Found): void {
  if (finish === "rough" && leaders.length < 2) return;
  const inFull = finish === "polish" ? polished : scoredInFull;
  for (const index of new Set(finish === "rough" ? leaders : [best, ...leaders]))
    found.set(index, inFull(searcher, index, found.get(index) as Result));
}

/** Finds each strategy's optimum again in a changed scenario, and ranks them. */
export function decide(context: StudyContext, baseline: Baseline, { changes, tables }: Revision): Decision {
  const { best, finish } = baseline;
  const scenario = { ...reviseScenario(context.scenario, changes, tables), metrics: [] };
  const searcher = createSearcher(scenario, context.options, finish !== "polish");
  const found = roughOptima(searcher, baseline);
  if (finish !== "rough" && isUpheaval(scenario, baseline, found)) scanAll(searcher, found);
  if (!anyFeasible(found)) return lastResort(baseline, searcher.context, found);
  const leaders = leadersOf(scenario, found);
  finishLeaders(searcher, baseline, leaders, found);
  const resultOf = (index: number) => found.get(index) as Result;
  return decisionAmong(searcher, resultOf(best), leaders.map(resultOf));
}
