import type { Scenario } from "../../scenario/scenario.js";
import { endingsInWords, ruleOf, treatiesInWords } from "../advice/changes.js";
import { currentFindings, gainInWords, standings } from "../advice/current.js";
import { dueTodayInWords, dueTodayOf } from "../advice/due-today.js";
import { earlyRuinOf } from "../advice/early-ruin.js";
import { largestClaimsWarnings } from "../advice/largest-claims.js";
import { programmeFindings } from "../advice/programmes.js";
import { constraintFindings, objectiveInWords, recommendation } from "../advice/recommendation.js";
import { runnerUpFindings } from "../advice/runner-up.js";
import { weakLimitWarnings } from "../advice/weak-limits.js";
import { type Agenda, agendaOf, type Task } from "../agenda.js";
import type { AnalysisContext } from "../analysis.js";
import { analysisContextOf } from "../analysis-context.js";
import type { StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import type { StudyOptions } from "../options.js";
import { fewYearsWarnings, quoteFindings, rankedQuotes } from "../quotes.js";
import { type Comparison, type EarlyRuin, type Result, recommended, SCHEMA_VERSION } from "../results.js";
import type { Limit } from "./goal.js";
import { renewalOf } from "./next-best.js";
import { createSearcher, type Searcher, searcherFor } from "./searcher.js";
import { crossCheck, planCrossChecks } from "./verify.js";

/** One for each thread, since a searcher remembers the optima of the rules that others contain. */
const searchers = new WeakMap<StudyContext, Searcher>();

const search: Task<{ entry: number; limits: Limit[] }, Result> = {
  name: "search",
  run(context, { entry, limits }) {
    const { entries, objective } = context.scenario;
    const searcher =
      searchers.get(context) ?? searcherFor(context, { sense: objective.sense, score: objective.score, limits });
    searchers.set(context, searcher);
    const result = searcher.search(entries[entry], { places: true });
    const renewal = renewalOf(searcher, entries[entry], result);
    return renewal ? { ...result, renewal } : result;
  },
};

type Found = Pick<Comparison, "results" | "best">;

/** What bears on the choice of a result, as the notes of a search or an engine do not. */
export function cautionsOf(context: AnalysisContext, entry: number, earlyRuin?: EarlyRuin): string[] {
  return [
    ...(earlyRuin ? weakLimitWarnings(context, entry, earlyRuin) : []),
    ...(descriptorOf(context.scenario).analysis.warnings?.(context, entry) ?? []),
  ];
}

/** A result with what a board must know beside its metrics: what is due today, the years ahead, and limits that mislead. */
export function annotated(context: AnalysisContext, entry: number): Result {
  const result = context.results[entry];
  const [earlyRuin, dueToday] = [earlyRuinOf(context, entry), dueTodayOf(context, entry)];
  const { analysis } = descriptorOf(context.scenario);
  const { current } = context.scenario.entries[entry];
  const outlook = current || entry === recommended(context) ? analysis.outlook?.(context, entry) : undefined;
  return {
    ...result,
    warnings: [...result.warnings, ...cautionsOf(context, entry, earlyRuin)],
    ...(current && { current }),
    ...(earlyRuin && { earlyRuin }),
    ...(dueToday && { dueToday }),
    ...(outlook && { outlook }),
  };
}

const annotate: Task<Found & { entry: number }, Result> = {
  name: "annotate",
  run: (context, { results, best, entry }) => annotated(analysisContextOf(context, results, best), entry),
};

const cutLargest: Task<Found, string[][]> = {
  name: "cut-largest",
  run: (context, { results, best }) => largestClaimsWarnings(context, results, best),
};

export const OPTIMIZE_TASKS: Task[] = [search, annotate, cutLargest, crossCheck];

/** `optimize` without its cross-checks, as part of a larger study. */
export function compare(agenda: Agenda): Comparison {
  const { context } = agenda;
  const { scenario } = context;
  const searcher = createSearcher(scenario, context.options);
  const { limits } = searcher.goal;
  const found = scenario.entries.map((_, entry) => agenda.add(search, { entry, limits })).map((result) => result());
  const order = standings(scenario, found);
  const best = order[0] ?? null;
  const completed = found.map((_, entry) => agenda.add(annotate, { results: found, best, entry }));
  const cautions = agenda.add(cutLargest, { results: found, best });
  const results = completed.map((later, entry) => ({
    ...later(),
    warnings: [...later().warnings, ...cautions()[entry]],
  }));
  const ranked = order.map((entry) => results[entry]);
  const advised = ranked.slice(0, 1).filter(({ score }) => Number.isFinite(score));
  const { analysis } = descriptorOf(scenario);
  const analysed = analysisContextOf(context, results, best);
  const quotes = analysis.quotes?.(analysed) ?? [];
  return {
    schemaVersion: SCHEMA_VERSION,
    results,
    best,
    objective: objectiveInWords(searcher),
    recommendation: [
      recommendation(
        searcher,
        ranked[0],
        advised[0]?.renewal && ruleOf(context, scenario.entries[order[0]], advised[0]),
      ),
      ...advised.flatMap((result) => [
        ...dueTodayInWords(result, scenario),
        ...(result.renewal || quotes.some(({ verdict }) => verdict === "drop")
          ? treatiesInWords(rankedQuotes(quotes))
          : []),
        ...endingsInWords(context, results, order[0]),
        ...gainInWords(scenario, results, result),
      ]),
    ].join(" "),
    findings: [
      ...(analysis.remedies?.(analysed) ?? []),
      ...advised.flatMap((result) => currentFindings(scenario, results, result)),
      ...advised.flatMap((result) => programmeFindings(scenario, result)),
      ...runnerUpFindings(scenario, ranked),
      ...constraintFindings(searcher, results, ranked[0]),
      ...(analysis.findings?.(analysed) ?? []),
      ...quoteFindings(quotes, context.show),
    ],
    ...(quotes.length > 0 && { quotes: rankedQuotes(quotes) }),
    warnings: [...scenario.warnings, ...fewYearsWarnings(quotes)],
  };
}

/**
 * Searches the free parameters of each strategy (a scan, then a local optimizer from each peak), ranks the strategies
 * and recommends one.
 *
 * @example optimize(scenario).results[0].parameters // { level: 3.5274… }
 */
export function optimize(scenario: Scenario, options: StudyOptions = {}): Comparison {
  const agenda = agendaOf(scenario, options);
  const comparison = compare(agenda);
  return { ...comparison, results: planCrossChecks(agenda, comparison)() };
}
