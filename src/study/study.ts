import type { Method } from "../contracts/estimate.js";
import type { Metric } from "../contracts/metric.js";
import type { ModelType } from "../contracts/model.js";
import type { Objective } from "../contracts/objective.js";
import type { Scenario, ScenarioDocument, Tables } from "../scenario/scenario.js";
import { VERSION } from "../version.js";
import { earlyRuinFindings } from "./advice/early-ruin.js";
import { dividendMaximum, tradeOff } from "./advice/trade-off.js";
import { agendaOf } from "./agenda.js";
import { analysisContextOf } from "./analysis-context.js";
import { type Foundations, planFoundations } from "./assumptions/index.js";
import { type Board, planBoard } from "./board/board.js";
import { frontierAxes } from "./board/risks.js";
import { descriptorOf } from "./descriptor.js";
import { type Evidence, evidenceFor } from "./evidence.js";
import type { FrontierOptions } from "./frontier/frontier.js";
import { namedMetrics } from "./names.js";
import { compare } from "./optimize/optimize.js";
import { planCrossChecks } from "./optimize/verify.js";
import type { StudyOptions } from "./options.js";
import { type Comparison, type Result, recommended } from "./results.js";
import type { InputNames } from "./sensitivity/inputs.js";

/** Everything that a report shows, as plain data. */
export interface Study extends Evidence, Foundations {
  version: string;
  title?: string;
  currency?: string;
  unit?: string;
  modelType: ModelType;
  modelTitle?: string;
  /** The axes of the frontier, unless others are asked for. */
  tradeOff?: [x: string, y: string];
  inputNames?: InputNames;
  /** What the loadings came to, which the what-if holds when the claims move. */
  premiums?: Record<string, number>;
  metrics: Record<string, Metric>;
  objective: { sense: Objective["sense"]; name: string; weights?: Record<string, number> };
  options: Pick<StudyOptions, "paths" | "optimizer"> & { method: Method | "auto"; tolerance: number; seed: string };
  document: ScenarioDocument;
  tables: Tables;
  /** The keys that the scenario still marks as REPLACE. */
  placeholders?: string[];
  /** The labels of the entries whose strategy is a plug-in, and the name of the score if it is one. */
  plugins: string[];
  comparison: Comparison;
  /** Where there is a recommendation. */
  board?: Board;
  /** Those of the warnings that doubt the scenario's figures, without their places in it. */
  slips?: string[];
}

function pluginsOf({ catalog, entries, objective }: Scenario): string[] {
  const added = new Set<unknown>(catalog.plugins);
  const labels = entries.filter(({ strategy }) => added.has(strategy)).map(({ label }) => label);
  return added.has(objective.score) ? [...labels, objective.score.name] : labels;
}

/**
 * The whole study of a scenario: the optimum, cross-checked, with its frontier, figures and robustness. What
 * `optimize` has `found` for the same scenario saves the first search.
 *
 * @example study(scenario).comparison.recommendation // "Pay out all surplus above 610 (barrier), for …"
 */
export function study(scenario: Scenario, options: FrontierOptions = {}, found?: Comparison): Study {
  const agenda = agendaOf(scenario, { ...options, verify: options.verify ?? true });
  const { context } = agenda;
  const { title, currency, unit, model, objective, document, tables } = scenario;
  const descriptor = descriptorOf(scenario);
  const comparison = found ?? compare(agenda);
  const { results, best } = comparison;
  const maximum = dividendMaximum(agenda, comparison);
  const chosen = results[recommended(comparison) ?? -1] as Result | undefined;
  const board = planBoard(agenda, comparison);
  const checked = planCrossChecks(agenda, comparison, true);
  const price = chosen && maximum && agenda.add(tradeOff, { comparison, maximum });
  const foundations = planFoundations(agenda, comparison);
  const evidence = evidenceFor(agenda, { comparison, maximum }, options);
  const findings = [
    ...(price?.() ?? []),
    ...comparison.findings,
    ...(chosen ? earlyRuinFindings(chosen) : []),
    ...((chosen && descriptor.analysis.reportFindings?.(analysisContextOf(context, results, best))) ?? []),
  ];
  const { tolerance, seed, paths } = context.request;
  return {
    version: VERSION,
    title,
    currency,
    unit,
    modelType: model.type,
    modelTitle: descriptor.title,
    tradeOff: frontierAxes(scenario),
    inputNames: descriptor.inputs,
    premiums: descriptor.premiums?.(model),
    metrics: namedMetrics(scenario),
    objective: { sense: objective.sense, name: objective.score.name, weights: objective.score.weights },
    options: { method: options.method ?? "auto", tolerance, seed, paths, optimizer: options.optimizer },
    document,
    tables,
    placeholders: scenario.placeholders,
    plugins: pluginsOf(scenario),
    comparison: { ...comparison, results: checked(), findings },
    board: board(),
    slips: scenario.slips,
    ...evidence,
    ...foundations(evidence.sensitivity),
  };
}
