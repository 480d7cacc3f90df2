import { InputError } from "../../input-error.js";
import { checkLimit, LIMITS } from "../../limits.js";
import type { Scenario } from "../../scenario/scenario.js";
import { scoreQuantity } from "../advice/recommendation.js";
import { type Agenda, agendaOf } from "../agenda.js";
import { listOf } from "../format.js";
import { compare } from "../optimize/optimize.js";
import { parameterAt, spacesOf } from "../optimize/space.js";
import type { StudyOptions } from "../options.js";
import { type Comparison, type Result, SCHEMA_VERSION } from "../results.js";
import { bootstrap } from "./bootstrap.js";
import { samplesOf } from "./claims-lists.js";
import { robustnessFindings } from "./findings.js";
import type { Input } from "./inputs.js";
import { inSentence } from "./places.js";
import { pooled, ROOM } from "./pooling.js";
import type { InputSensitivity, Quantity, Sensitivity } from "./robustness.js";
import { leversOf, tornado } from "./tornado.js";
import { distinctInputs } from "./words.js";
import { FEWEST_SAMPLES, workloadOf } from "./workload.js";

export interface SensitivityOptions extends StudyOptions {
  /** The relative move of each input; 0.1 by default. */
  change?: number;
  /** The number of bootstrap resamples, or 0 for none. 200 by default, and fewer for a very slow model. */
  samples?: number;
  /** Scan every strategy's whole range each time, and move each price alone, however slow the model. */
  thorough?: boolean;
  /** Draw half the resamples, move the smaller of many lines together, and refuse a model whose tornado would take half a minute or more. */
  brief?: boolean;
}

export function checkSensitivityOptions({ change = 0.1, samples = 0 }: SensitivityOptions): void {
  if (!(change > 0 && change < 1)) {
    throw new InputError(`The change must lie between 0 and 1, not ${change}. For 10%, give 0.1.`);
  }
  if (!Number.isInteger(samples) || (samples !== 0 && samples < FEWEST_SAMPLES)) {
    throw new InputError(
      `A bootstrap needs a whole number of samples from ${FEWEST_SAMPLES} up, not ${samples}. Give 0 for none.`,
    );
  }
  checkLimit(samples, LIMITS.bootstrapSamples, "bootstrap samples", "Ask for fewer.");
}

function searchedParameters(scenario: Scenario, best: number, { parameters }: Result): Quantity[] {
  const [{ space }] = spacesOf(scenario, scenario.entries[best], parameters);
  return space.decode(space.encode(parameters)).axes.flatMap(({ name, parameter }) => {
    const value = parameterAt(parameters, name);
    return value === undefined ? [] : [{ name, unit: parameter.unit, value }];
  });
}

function warningsOf(zeros: Input[], inputs: InputSensitivity[], lost: number, { policy }: Result): string[] {
  const names = (items: { label: string }[]) =>
    listOf(items.map(({ label }) => inSentence(label).slice("the ".length)));
  const oneSided = distinctInputs({ inputs }).filter(({ low, high }) => !low || !high);
  return [
    zeros.length > 0 && `Inputs of 0 have no share to move by, so these were not moved: ${names(zeros)}.`,
    oneSided.length > 0 && `A move that makes the scenario impossible is left out, for ${names(oneSided)}.`,
    policy &&
      "The recommended policy is a curve that is solved afresh each time, so the loss from keeping it is not given.",
    lost > 0 && `${lost} resamples made the scenario impossible, and are left out.`,
  ].filter((warning) => typeof warning === "string");
}

/** `sensitivity`, as part of a larger study: it notes its work on the agenda, and returns the way to its result. */
export function planSensitivity(
  agenda: Agenda,
  comparison: Comparison,
  options: SensitivityOptions,
): () => Sensitivity {
  const { context } = agenda;
  const { scenario } = context;
  const { results, best, recommendation } = comparison;
  if (best === null || !Number.isFinite(results[best].score)) {
    throw new InputError(`There is no recommendation to test. ${recommendation}`);
  }
  const { change = 0.1 } = options;
  const { label, action } = results[best];
  const levers = leversOf(scenario);
  const zeros = levers.filter(({ value, scale = value }) => scale === 0);
  const movable = pooled(
    levers.filter((input) => !zeros.includes(input)),
    ROOM[options.thorough ? "thorough" : options.brief ? "report" : "command"],
  );
  const workload = workloadOf(context, { results, best }, samplesOf(scenario), options);
  if (options.brief && workload.slow)
    throw new InputError("this model is too slow for it. Run finetti sensitivity, and allow some minutes.");
  const quantities = {
    parameters: searchedParameters(scenario, best, results[best]),
    score: scoreQuantity(scenario, results[best]),
  };
  const bars = tornado(agenda, workload.tornado, movable, change);
  const draws = bootstrap(agenda, workload.bootstrap, workload.samples, quantities);
  return () => {
    const [inputs, resampled] = [bars(), draws()];
    const lost = workload.samples - (resampled?.samples ?? 0);
    const facts: Omit<Sensitivity, "findings"> = {
      schemaVersion: SCHEMA_VERSION,
      label,
      action,
      ...quantities,
      change,
      held: [],
      inputs,
      ...(resampled && { bootstrap: resampled }),
      warnings: [...warningsOf(zeros, inputs, lost, results[best]), ...workload.warnings],
    };
    return { ...facts, findings: robustnessFindings(facts, scenario) };
  };
}

/**
 * Tests the recommendation. Each input moves down and up in turn, and the strategies are searched again from their
 * optima. Claims data are also resampled, by a seeded percentile bootstrap. A `comparison` of the same scenario saves
 * the first search.
 *
 * @example sensitivity(scenario).inputs[0] // { input: "discount", value: 0.05, low: {…}, high: {…}, … }
 */
export function sensitivity(
  scenario: Scenario,
  options: SensitivityOptions = {},
  comparison?: Comparison,
): Sensitivity {
  checkSensitivityOptions(options);
  const agenda = agendaOf(scenario, options);
  return planSensitivity(agenda, comparison ?? compare(agenda), options)();
}
