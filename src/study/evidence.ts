import { InputError } from "../input-error.js";
import { metricsOf } from "../scenario/model-reader.js";
import type { Scenario } from "../scenario/scenario.js";
import type { AnalysisContext } from "./analysis.js";
import type { StudyContext } from "./context.js";
import { descriptorOf } from "./descriptor.js";
import { claimsFigures } from "./figures/claims-figures.js";
import type { Figure } from "./figures/figure.js";
import { parameterFigureId, parameterFigures } from "./figures/parameter-figures.js";
import { type FrontierOptions, frontier } from "./frontier/frontier.js";
import { type Comparison, type Frontier, type Result, recommended } from "./results.js";
import type { Sensitivity } from "./sensitivity/robustness.js";
import { sensitivity } from "./sensitivity/sensitivity.js";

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
  context: StudyContext;
  analysis: AnalysisContext;
  comparison: Comparison;
  /** The result that pays the most. */
  maximum?: Result;
}

/** The model's usual frontier, if it has one, the scenario has the terms for it, and it holds a curve to draw. */
function usualFrontier(scenario: Scenario, options: FrontierOptions): Frontier | undefined {
  const needs = descriptorOf(scenario).tradeOff?.flatMap((name) => metricsOf(scenario)[name].needs);
  if (!needs || needs.some((term) => Number.isNaN(scenario.basis[term]))) return undefined;
  const found = frontier(scenario, options);
  const points = found.curves.flatMap((curve) => curve.points);
  const finite = points.filter(({ metrics }) => Number.isFinite(metrics[found.x].value + metrics[found.y].value));
  return finite.length > 1 ? found : undefined;
}

/** A model's own figure replaces the general one that has its `id`. */
function figuresOf({ context, comparison, maximum }: Decision, own: Figure[]): Evidence["figures"] {
  const { scenario } = context;
  const about = (topic: Topic, figures: Figure[]) => figures.map((figure) => ({ ...figure, topic }));
  const general = scenario.entries.flatMap((entry, index) =>
    own.some(({ id }) => id === parameterFigureId(index))
      ? []
      : parameterFigures(context, entry, comparison.results[index], maximum),
  );
  return [...about("model", own), ...about("parameters", general), ...about("claims", claimsFigures(scenario))];
}

/** The frontier, the figures and the test of robustness. The decision stands even where a part is beyond the engines. */
export function evidenceFor(decision: Decision, options: FrontierOptions): Evidence {
  const { analysis, comparison } = decision;
  const { scenario, model } = analysis;
  const { figures, tooSlow } = descriptorOf(scenario).analysis;
  const slow = tooSlow?.(model);
  const omissions = slow ? [slow] : [];
  function optional<Part>(name: string, wanted: boolean, work: () => Part): Part | undefined {
    try {
      return wanted ? work() : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      omissions.push(`This report lacks ${name}: ${error.message}`);
      return undefined;
    }
  }
  const own = optional("the model's plots", true, () => figures?.(analysis)) ?? [];
  const decided = recommended(comparison) !== null;
  return {
    frontier:
      options.x || options.y
        ? frontier(scenario, options)
        : optional("the frontier", !slow, () => usualFrontier(scenario, options)),
    figures: figuresOf(decision, own),
    sensitivity: optional("the test of robustness", decided && !slow, () =>
      sensitivity(scenario, { ...options, brief: true }, comparison),
    ),
    omissions,
  };
}
