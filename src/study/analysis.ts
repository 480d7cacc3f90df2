import type { Attachment } from "../contracts/attachment.js";
import type { Outcome, Request } from "../contracts/engine.js";
import type { Estimate } from "../contracts/estimate.js";
import type { ModelOf, ModelType, PolicyOf } from "../contracts/model.js";
import type { Show } from "../contracts/strategy.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Figure } from "./figures/figure.js";
import type { Outlook } from "./outlook.js";
import type { Finding, Opening, Parameters, QuoteAdvice, Result } from "./results.js";

/** An attachment that is offered at a price. */
export interface Offer {
  /** The entry in which it is judged, and the parameters of its best programme there. */
  entry: number;
  parameters: Parameters;
  price: number;
  /** What stands for it in an entry, if that lists it. */
  listedIn(entry: number): Attachment | undefined;
  /** With its terms fixed, and no longer optional. */
  at(price: number): Attachment;
  /** The score has jumps, which move with the price. */
  jumps: boolean;
}

export interface BreakEven {
  /** 0 where it is of no use at any price, and Infinity where the limits cannot be met without it. */
  price: number;
  /** At its own price, it is too close to the alternative for rough answers to rank the two. */
  isClose: boolean;
}

/** What each line adds to a bad year over its mean, before and after reinsurance. The parts add up to the whole. */
export interface BadYear {
  returnPeriod: number;
  lines: { line: string; gross: number; net: number }[];
}

/** A finished comparison, and the means to ask further questions about it. */
export interface AnalysisContext<Type extends ModelType = ModelType> {
  scenario: Scenario;
  model: ModelOf<Type>;
  results: Result[];
  best: number | null;
  /** For each result, the model that its attachments leave, and the policy followed in it. */
  plans: { model: ModelOf<Type>; policy: PolicyOf<Type> }[];
  /** The study's settings, for calling an engine directly. */
  request: Request;
  show: Show;
  /** Metrics of any policy in any model, by the best engine for each. Those that no engine gives are missing. */
  measure<Other extends ModelType>(
    model: ModelOf<Other>,
    policy: PolicyOf<Other>,
    metrics: string[],
    changes?: Partial<Request>,
  ): Outcome;
  /** The results of a search of another scenario, under the study's settings. A rough search is quicker. */
  search(scenario: Scenario, rough?: boolean): Result[];
  /** The price at which an attachment does as well as the best programme without it. */
  breakEven(offer: Offer): BreakEven | undefined;
}

/** What is worth saying and plotting about one kind of model, beyond what holds for all. */
export interface Analysis<Type extends ModelType = ModelType> {
  /** What a policy does to each firm at time 0, before any claim. */
  opening?(model: ModelOf<Type>, policy: PolicyOf<Type>): Opening[];
  /**
   * The chance of ruin within each number of `years`. With it, every comparison shows early ruin. `ruinByHorizons`
   * serves any model that has the metric `ruinProbabilityByHorizon`.
   */
  ruinWithin?(context: AnalysisContext<Type>, entry: number, years: number[]): (Estimate | undefined)[];
  /** Runs with every `evaluate` and `optimize`, so it must cost little beside them. */
  findings?(context: AnalysisContext<Type>): Finding[];
  /** What a firm that has too little capital must do first. It leads the findings. */
  remedies?(context: AnalysisContext<Type>): Finding[];
  /** What a reader of one result must know beside it. */
  warnings?(context: AnalysisContext<Type>, entry: number): string[];
  /** The next years, for the recommendation and for today's policy. */
  outlook?(context: AnalysisContext<Type>, entry: number): Outlook | undefined;
  /** A row for each treaty, in the scenario's order. It runs as often as `findings`. */
  quotes?(context: AnalysisContext<Type>): QuoteAdvice[];
  /** Where any of some `nets` of the model rests on a sample of years: the model without each equal part of them in turn. */
  jackknife?(model: ModelOf<Type>, nets: ModelOf<Type>[]): ModelOf<Type>[];
  /** The years in the shortest table that the model's laws rest on. */
  tableYears?(model: ModelOf<Type>): number;
  /** This and the next two run for the report alone. */
  badYear?(context: AnalysisContext<Type>, entry: number): BadYear | undefined;
  reportFindings?(context: AnalysisContext<Type>): Finding[];
  /** A figure with the id `parameters-N` stands in for the general one of strategy N. */
  figures?(context: AnalysisContext<Type>): Figure[];
  /** Set where one simulation serves every strategy, so that a cross-check gains nothing from fewer paths. */
  sharesPaths?: boolean;
  /** Set where answers are so cheap that a map can have a finer grid, on which a kink does not look like a row of islands. */
  fineMaps?: boolean;
  /** Why the report leaves out the frontier and the test of robustness, where they would take minutes. */
  tooSlow?(model: ModelOf<Type>): string | undefined;
}

/** The position of the best result among those whose policy is of some kind: a feasible one if there is any. */
export function foremost<Type extends ModelType>(
  { scenario, results, plans }: AnalysisContext<Type>,
  isOfKind: (policy: PolicyOf<Type>, entry: number) => boolean,
): number | undefined {
  const sign = scenario.objective.sense === "maximize" ? 1 : -1;
  const ahead = (a: number, b: number): number =>
    Number(results[b].feasible) - Number(results[a].feasible) || sign * (results[b].score - results[a].score) || 0;
  return [...results.keys()].filter((index) => isOfKind(plans[index].policy, index)).sort(ahead)[0];
}
