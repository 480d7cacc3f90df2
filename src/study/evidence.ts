import { InputError } from "../input-error.js";
import { metricsOf } from "../scenario/model-reader.js";
import type { Agenda, Task } from "./agenda.js";
import { analysisContextOf } from "./analysis-context.js";
import { frontierAxes } from "./board/risks.js";
import { descriptorOf } from "./descriptor.js";
import { claimsFigures } from "./figures/claims-figures.js";
import type { Figure } from "./figures/figure.js";
import { parameterFigureId, parameterFigures } from "./figures/parameter-figures.js";
import type { FrontierOptions } from "./frontier/frontier.js";
import { planFrontier, traceCurve } from "./frontier/frontier.js";
import { type Comparison, type Frontier, type Result, recommended } from "./results.js";
import type { Sensitivity } from "./sensitivity/robustness.js";
import { planSensitivity } from "./sensitivity/sensitivity.js";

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

const ROBUSTNESS = "the test of robustness";

interface Decision {
  comparison: Comparison;
  /** The result that pays the most. */
  maximum?: Result;
}

const modelFigures: Task<Comparison, Figure[]> = {
  name: "model-figures",
  run: (context, { results, best }) =>
    descriptorOf(context.scenario).analysis.figures?.(analysisContextOf(context, results, best)) ?? [],
};

const entryFigures: Task<Decision & { entry: number }, Figure[]> = {
  name: "entry-figures",
  run: (context, { comparison, maximum, entry }) =>
    parameterFigures(context, context.scenario.entries[entry], comparison.results[entry], maximum),
};

const listFigures: Task<null, Figure[]> = { name: "list-figures", run: ({ scenario }) => claimsFigures(scenario) };

export const EVIDENCE_TASKS: Task[] = [modelFigures, entryFigures, listFigures, traceCurve];

/** The model's value against the risk that the scenario limits, or else its usual one, if that holds a curve to draw. */
function usualFrontier(agenda: Agenda): () => Frontier | undefined {
  const { scenario } = agenda.context;
  const [x, y] = frontierAxes(scenario) ?? [];
  if (
    !x ||
    !y ||
    [x, y].some((name) => metricsOf(scenario)[name].needs.some((term) => Number.isNaN(scenario.basis[term])))
  )
    return () => undefined;
  const traced = planFrontier(agenda, { x, y });
  return () => {
    const found = traced();
    const points = found.curves.flatMap((curve) => curve.points);
    const finite = points.filter(({ metrics }) => Number.isFinite(metrics[found.x].value + metrics[found.y].value));
    return finite.length > 1 ? found : undefined;
  };
}

/** The frontier, the figures and the test of robustness. The decision stands even where a part is beyond the engines. */
export function evidenceFor(agenda: Agenda, decision: Decision, { x, y }: FrontierOptions): Evidence {
  const { comparison } = decision;
  const { scenario } = agenda.context;
  const slow = descriptorOf(scenario).analysis.tooSlow?.(scenario.model);
  const omissions = slow ? [slow] : [];
  function optional<Part>(name: string, work: (() => Part) | undefined): Part | undefined {
    try {
      return work?.();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      omissions.push(`This report lacks ${name}: ${error.message}`);
      return undefined;
    }
  }

  const asked = x || y ? planFrontier(agenda, { x, y }) : undefined;
  const usual = asked || slow ? undefined : usualFrontier(agenda);
  const ofModel = agenda.add(modelFigures, comparison);
  const entry = comparison.best ?? 0;
  const ofEntry = agenda.add(entryFigures, { ...decision, entry });
  const ofLists = agenda.add(listFigures, null);
  const isTested = recommended(comparison) !== null && !slow;
  const test = optional(ROBUSTNESS, () =>
    isTested ? planSensitivity(agenda, comparison, { ...agenda.context.options, brief: true }) : undefined,
  );

  const own = optional("the model's plots", ofModel) ?? [];
  // A model's own figure replaces the general one that has its `id`.
  const general = own.some(({ id }) => id === parameterFigureId(entry)) ? [] : ofEntry();
  const about = (topic: Topic, figures: Figure[]) => figures.map((figure) => ({ ...figure, topic }));
  return {
    frontier: asked ? asked() : optional("the frontier", usual),
    figures: [...about("model", own), ...about("parameters", general), ...about("claims", ofLists())],
    sensitivity: optional(ROBUSTNESS, test),
    omissions,
  };
}
