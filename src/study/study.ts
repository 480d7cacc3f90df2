import { InputError } from "../input-error.js";
import type { Method } from "../models/estimate.js";
import type { Metric } from "../models/metrics.js";
import type { ModelType } from "../models/model.js";
import type { Objective } from "../models/objective.js";
import type { Scenario, ScenarioDocument, Tables } from "../scenario/scenario.js";
import { VERSION } from "../version.js";
import { analysesOf } from "./analyses/index.js";
import { claimsFigures } from "./claims-figures.js";
import { contextOf } from "./context.js";
import type { Figure } from "./figure.js";
import { type FrontierOptions, frontier, TRADE_OFFS } from "./frontier.js";
import { inquiryOf } from "./inquiry.js";
import { namedMetrics } from "./names.js";
import { nearTermFindings } from "./near-term.js";
import { optimize } from "./optimize.js";
import type { StudyOptions } from "./options.js";
import { parameterFigures } from "./parameter-figures.js";
import type { Comparison, Frontier } from "./results.js";
import type { Sensitivity } from "./robustness.js";
import { sensitivity } from "./sensitivity.js";
import { dividendMaximum, tradeOffFindings } from "./trade-off.js";

/** What a figure is about: how the model behaves, how much the parameters matter, or the claims data. */
export type Topic = "model" | "parameters" | "claims";

/** Everything that a report shows, as plain data. */
export interface Study {
  version: string;
  title?: string;
  currency?: string;
  unit?: string;
  modelType: ModelType;
  metrics: Record<string, Metric>;
  objective: { sense: Objective["sense"]; name: string; weights?: Record<string, number> };
  options: Pick<StudyOptions, "paths" | "optimizer"> & { method: Method | "auto"; tolerance: number; seed: string };
  document: ScenarioDocument;
  tables: Tables;
  /** The labels of the entries whose strategy is a plug-in, and the name of the score if it is one. */
  plugins: string[];
  comparison: Comparison;
  frontier?: Frontier;
  figures: (Figure & { topic: Topic })[];
  sensitivity?: Sensitivity;
  /** Which parts could not be computed, and why, in whole sentences. */
  omissions: string[];
}

function finitePoints({ x, y, curves }: Frontier): number {
  return curves
    .flatMap(({ points }) => points)
    .filter(({ metrics }) => Number.isFinite(metrics[x].value + metrics[y].value)).length;
}

function pluginsOf({ catalog, entries, objective }: Scenario): string[] {
  const added = new Set<unknown>(catalog.plugins);
  const labels = entries.filter(({ strategy }) => added.has(strategy)).map(({ label }) => label);
  return added.has(objective.score) ? [...labels, objective.score.name] : labels;
}

/**
 * The whole study of a scenario: the optimum, cross-checked, with its frontier, figures and robustness.
 *
 * @example study(scenario).comparison.recommendation // "Pay out all surplus above 610 (barrier), for …"
 */
export function study(scenario: Scenario, options: FrontierOptions = {}): Study {
  const inquiry = inquiryOf(scenario, options);
  const { title, currency, unit, model, objective, document, tables, entries } = scenario;
  const comparison = optimize(scenario, { ...options, verify: options.verify ?? true });
  const { results, best } = comparison;
  const maximum = dividendMaximum(inquiry, comparison);
  if (maximum) comparison.findings.unshift(...tradeOffFindings(inquiry, comparison, maximum));

  const usual = TRADE_OFFS[model.type];
  const metrics = namedMetrics(scenario);
  const hasBasis = usual?.every((name) => metrics[name].needs.every((term) => !Number.isNaN(scenario.basis[term])));
  const context = contextOf(inquiry, results, best);
  comparison.findings.push(...nearTermFindings(context));
  const { tolerance, seed, paths } = inquiry.request;
  const omissions: string[] = [];
  /** The decision stands even where a part of the evidence is beyond the engines. */
  function optional<Part>(name: string, work: () => Part): Part | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      omissions.push(`This report lacks ${name}: ${error.message}`);
      return undefined;
    }
  }
  const about = (topic: Topic, figures: Figure[] = []) => figures.map((figure) => ({ ...figure, topic }));
  const ownFigures = analysesOf(model.type).flatMap(
    (analysis) => optional("the model's plots", () => analysis.figures?.(context)) ?? [],
  );
  const isNew = (figure: Figure): boolean => !ownFigures.some(({ id }) => id === figure.id);
  const traced = () => frontier(scenario, options);
  const drawable = (found?: Frontier) => (found && finitePoints(found) > 1 ? found : undefined);
  const tooSlow = model.type === "compound-poisson-group" && model.firms.length > 2;
  if (tooSlow) {
    omissions.push(
      "This report lacks the frontier and the test of robustness, which take minutes for more than two firms. The commands finetti frontier and finetti sensitivity compute them.",
    );
  }
  const decided = best !== null && Number.isFinite(results[best].score);
  return {
    version: VERSION,
    title,
    currency,
    unit,
    modelType: model.type,
    metrics,
    objective: { sense: objective.sense, name: objective.score.name, weights: objective.score.weights },
    options: { method: options.method ?? "auto", tolerance, seed, paths, optimizer: options.optimizer },
    document,
    tables,
    plugins: pluginsOf(scenario),
    comparison,
    frontier:
      options.x || options.y ? traced() : hasBasis && !tooSlow ? drawable(optional("the frontier", traced)) : undefined,
    figures: [
      ...about("model", ownFigures),
      ...entries.flatMap((entry, index) =>
        about("parameters", parameterFigures(inquiry, entry, results[index], maximum).filter(isNew)),
      ),
      ...about("claims", claimsFigures(scenario)),
    ],
    sensitivity:
      decided && !tooSlow
        ? optional("the test of robustness", () => sensitivity(scenario, options, comparison))
        : undefined,
    omissions,
  };
}
