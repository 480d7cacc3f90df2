import { InputError } from "../input-error.js";
import { metricsOf } from "../models/metrics.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Context } from "./analyses/analysis.js";
import { analysesOf } from "./analyses/index.js";
import { claimsFigures } from "./claims-figures.js";
import type { Figure } from "./figure.js";
import { type FrontierOptions, frontier, TRADE_OFFS } from "./frontier.js";
import type { Inquiry } from "./inquiry.js";
import { parameterFigures } from "./parameter-figures.js";
import { type Comparison, type Frontier, type Result, recommended } from "./results.js";
import type { Sensitivity } from "./robustness.js";
import { sensitivity } from "./sensitivity.js";

/** What a figure is about: how the model behaves, how much the parameters matter, or the claims data. */
export type Topic = "model" | "parameters" | "claims";

/** What a study holds beside the decision. */
export interface Evidence {
  frontier?: Frontier;
  figures: (Figure & { topic: Topic })[];
  sensitivity?: Sensitivity;
  /** Which parts could not be computed, and why, in whole sentences. */
  omissions: string[];
}

interface Decision {
  inquiry: Inquiry;
  context: Context;
  comparison: Comparison;
  /** The result that pays the most. */
  maximum?: Result;
}

const LARGE_GROUP =
  "This report lacks the frontier and the test of robustness, which take minutes for more than two firms. The commands finetti frontier and finetti sensitivity compute them.";

/** The model's usual frontier, if it has one, the scenario has the terms for it, and it holds a curve to draw. */
function usualFrontier(scenario: Scenario, options: FrontierOptions): Frontier | undefined {
  const needs = TRADE_OFFS[scenario.model.type]?.flatMap((name) => metricsOf(scenario.model)[name].needs);
  if (!needs || needs.some((term) => Number.isNaN(scenario.basis[term]))) return undefined;
  const found = frontier(scenario, options);
  const points = found.curves.flatMap((curve) => curve.points);
  const finite = points.filter(({ metrics }) => Number.isFinite(metrics[found.x].value + metrics[found.y].value));
  return finite.length > 1 ? found : undefined;
}

/** A model's own figure replaces the general one that has its `id`. */
function figuresOf({ inquiry, comparison, maximum }: Decision, own: Figure[]): Evidence["figures"] {
  const { scenario } = inquiry;
  const about = (topic: Topic, figures: Figure[]) => figures.map((figure) => ({ ...figure, topic }));
  const general = scenario.entries
    .flatMap((entry, index) => parameterFigures(inquiry, entry, comparison.results[index], maximum))
    .filter((figure) => !own.some(({ id }) => id === figure.id));
  return [...about("model", own), ...about("parameters", general), ...about("claims", claimsFigures(scenario))];
}

/** The frontier, the figures and the test of robustness. The decision stands even where a part is beyond the engines. */
export function evidenceFor(decision: Decision, options: FrontierOptions): Evidence {
  const { context, comparison } = decision;
  const { scenario, model } = context;
  const isLargeGroup = model.type === "compound-poisson-group" && model.firms.length > 2;
  const omissions = isLargeGroup ? [LARGE_GROUP] : [];
  function optional<Part>(name: string, wanted: boolean, work: () => Part): Part | undefined {
    try {
      return wanted ? work() : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      omissions.push(`This report lacks ${name}: ${error.message}`);
      return undefined;
    }
  }
  const own = analysesOf(model.type).flatMap(
    (analysis) => optional("the model's plots", true, () => analysis.figures?.(context)) ?? [],
  );
  const decided = recommended(comparison) !== null;
  return {
    frontier:
      options.x || options.y
        ? frontier(scenario, options)
        : optional("the frontier", !isLargeGroup, () => usualFrontier(scenario, options)),
    figures: figuresOf(decision, own),
    sensitivity: optional("the test of robustness", decided && !isLargeGroup, () =>
      sensitivity(scenario, { ...options, brief: true }, comparison),
    ),
    omissions,
  };
}
