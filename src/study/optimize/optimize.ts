import type { Scenario } from "../../scenario/scenario.js";
import { annotated } from "../advice/annotate.js";
import { currentFindings, gainInWords, standings } from "../advice/current.js";
import { dueTodayInWords } from "../advice/due-today.js";
import { constraintFindings, objectiveInWords, recommendation } from "../advice/recommendation.js";
import { runnerUpFindings } from "../advice/runner-up.js";
import { analysisContextOf } from "../analysis-context.js";
import { descriptorOf } from "../descriptor.js";
import type { StudyOptions } from "../options.js";
import { planOf } from "../plan.js";
import { type Comparison, SCHEMA_VERSION } from "../results.js";
import { createSearcher } from "./searcher.js";
import { verified } from "./verify.js";

/**
 * Searches the free parameters of each strategy (a scan, then a local optimizer from each peak), ranks the strategies
 * and recommends one.
 *
 * @example optimize(scenario).results[0].parameters // { level: 3.5274… }
 */
export function optimize(scenario: Scenario, options: StudyOptions = {}): Comparison {
  const searcher = createSearcher(scenario, options);
  const { context } = searcher;
  const found = scenario.entries.map((entry) => {
    const result = searcher.search(entry);
    return options.verify ? verified(context, planOf(scenario, entry, result.parameters), result) : result;
  });
  const order = standings(scenario, found);
  const best = order[0] ?? null;
  const analysis = analysisContextOf(context, found, best);
  const results = found.map((_, entry) => annotated(analysis, entry));
  const ranked = order.map((entry) => results[entry]);
  const advised = ranked.slice(0, 1).filter(({ score }) => Number.isFinite(score));
  return {
    schemaVersion: SCHEMA_VERSION,
    results,
    best,
    objective: objectiveInWords(searcher),
    recommendation: [
      recommendation(searcher, ranked[0]),
      ...advised.flatMap((result) => [...dueTodayInWords(result, scenario), ...gainInWords(scenario, results, result)]),
    ].join(" "),
    findings: [
      ...advised.flatMap((result) => currentFindings(scenario, results, result)),
      ...runnerUpFindings(scenario, ranked),
      ...constraintFindings(searcher, results, ranked[0]),
      ...(descriptorOf(scenario).analysis.findings?.({ ...analysis, results }) ?? []),
    ],
    warnings: scenario.warnings,
  };
}
