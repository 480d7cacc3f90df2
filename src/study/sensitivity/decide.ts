import { InputError } from "../../input-error.js";
import { reviseScenario } from "../../scenario/revise.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { StudyOptions } from "../options.js";
import { ranking } from "../rank.js";
import type { Result } from "../results.js";
import { createSearcher, type Searcher } from "../searcher.js";
import type { Revision } from "./claims-lists.js";

/** A recommendation that is to be put to the test. */
export interface Baseline {
  scenario: Scenario;
  options: StudyOptions;
  results: Result[];
  best: number;
  /** The entries that are searched again. The others compete with the parameters that they had. */
  searched: number[];
}

/** The decision in a changed scenario. */
export interface Decision {
  searcher: Searcher;
  /** The new optimum of the strategy that was recommended. */
  own: Result;
  /** Missing when nothing is feasible. */
  winner?: Result;
}

/** Rough scores this close to the highest, relatively, are too close to rank. */
const CLOSE = 0.005;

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
  const entry = searcher.inquiry.scenario.entries[index];
  return searcher.score(entry, { ...parameters, ...entry.terms }, rough);
}

/**
 * Climbs from each strategy's earlier optimum on the engines' rough answers. Close rivals are then scored in full, and
 * with `precise` so are the winner and the recommended strategy.
 */
export function decide(baseline: Baseline, { changes = {}, tables }: Revision, precise: boolean): Decision {
  const { options, results, best, searched } = baseline;
  const scenario = { ...reviseScenario(baseline.scenario, changes, tables), metrics: [] };
  const searcher = createSearcher(scenario, options, true);
  const attempt = (index: number): Result =>
    searched.includes(index)
      ? searcher.search(scenario.entries[index], { rough: true, from: results[index].parameters })
      : rescore(searcher, index, results[index], true);
  const found = results.flatMap((_, index) => {
    const result = index === best ? attempt(index) : ifPossible(() => attempt(index));
    return result ? [{ index, result }] : [];
  });

  const sign = scenario.objective.sense === "maximize" ? 1 : -1;
  const feasible = found.filter(({ result }) => result.feasible);
  const top = Math.max(...feasible.map(({ result }) => sign * result.score));
  const close = feasible.filter(({ result }) => !(top - sign * result.score > CLOSE * Math.abs(top)));
  const [own] = found.filter(({ index }) => index === best);
  for (const item of new Set(precise ? [own, ...close] : close.length > 1 ? close : [])) {
    // A rough optimum lies on its limits only to within the rough error, which is no breach.
    item.result = { ...rescore(searcher, item.index, item.result, false), feasible: item.result.feasible };
  }
  const contenders = close.map(({ result }) => result);
  return { searcher, own: own.result, winner: contenders[ranking(scenario, contenders)[0]] };
}

/** Without progress reports from the many small searches, which would drown that of the whole. */
export function quiet(baseline: Baseline): Baseline {
  return { ...baseline, options: { ...baseline.options, progress: undefined } };
}
