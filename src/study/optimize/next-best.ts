// The programmes that come after the best, and how surely they do.

import { InputError } from "../../input-error.js";
import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import { planOf, valuesOf } from "../plan.js";
import type { Parameters, Renewal, Result } from "../results.js";
import { type Goal, scoreOf } from "./goal.js";
import { findOptimum } from "./optimum.js";
import { isRenewal, optionalOf } from "./programmes.js";
import { lead } from "./rank.js";
import { type Searcher, searcherFor } from "./searcher.js";

/** Student's t at 95%, for the 16 parts of a jackknife. */
const STANDARD_ERRORS = 2.13;

export function takenIn(entry: Entry, parameters: Parameters): string[] {
  return optionalOf(entry)
    .filter((quote) => quote.optional?.isTaken(valuesOf(quote, parameters)))
    .map(({ label, key }) => label ?? key);
}

/** A programme's best score on rough answers, or NaN where it has none that meets the limits. */
function roughScore(context: StudyContext, entry: Entry, goal: Goal, from: Parameters): number {
  try {
    const { feasible, metrics } = searcherFor(context, goal, []).search(entry, { rough: true, from, stay: true });
    return feasible ? scoreOf(goal, metrics) : Number.NaN;
  } catch (error) {
    if (error instanceof InputError) return Number.NaN;
    throw error;
  }
}

/**
 * The sampling error of each other programme's gap to the first, by the grouped jackknife (Quenouille 1956). All meet the
 * same years, so most of their errors cancel. There is none where the model rests on no sample of years.
 */
function samplingErrors({ context, goal }: Searcher, entry: Entry, all: Parameters[]): number[] | undefined {
  const { scenario } = context;
  const nets = all.map((parameters) => planOf(scenario, entry, parameters).model);
  const models = descriptorOf(scenario).analysis.jackknife?.(scenario.model, nets);
  if (!models?.length || all.length < 2) return undefined;
  const scores = models.map((model) =>
    all.map((from) => roughScore({ ...context, scenario: { ...scenario, model } }, entry, goal, from)),
  );
  return all.slice(1).map((_, other) => {
    const gaps = scores.map((own) => own[0] - own[other + 1]).filter(Number.isFinite);
    if (gaps.length < models.length / 2) return Infinity;
    const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
    const scatter = gaps.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / gaps.length;
    return STANDARD_ERRORS * Math.sqrt((models.length - 1) * scatter);
  });
}

/** What the search of an entry with optional attachments learnt beside its `result`. */
export function renewalOf(searcher: Searcher, entry: Entry, result: Result): Renewal | undefined {
  const { context, goal } = searcher;
  const field = isRenewal(entry) ? findOptimum(context, entry, goal, { places: true }).field : undefined;
  if (!field) return undefined;
  const { tried, exhaustive, reversed } = field;
  const scorer = searcherFor(context, goal, []);
  const others = (Number.isFinite(result.score) ? field.next : [])
    .map(({ optimum, finished }) =>
      finished ? optimum : findOptimum(context, entry, goal, { from: optimum.parameters, stay: true }),
    )
    .map(({ parameters, outcome }) => scorer.score(entry, parameters, false, outcome))
    .filter(({ feasible }) => feasible);
  const sampling = samplingErrors(
    searcher,
    entry,
    [result, ...others].map(({ parameters }) => parameters),
  );
  const nextBest = others.map((other, place) => {
    const { parameters, metrics, score } = other;
    const { gap, error } = lead(context.scenario, result, other);
    // The stated errors hold the sampling errors that cancel. What is left of them is within the tolerance.
    const solved = Math.min(error, 2 * context.request.tolerance * Math.abs(score));
    const taken = takenIn(entry, parameters);
    return { taken, parameters, metrics, score, gap, error: sampling ? solved + sampling[place] : error };
  });
  nextBest.sort((a, b) => a.gap - b.gap);
  return { taken: takenIn(entry, result.parameters), tried, exhaustive, nextBest, reversed };
}
