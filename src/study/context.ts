import { type Outcome, type Request, requestFor } from "../contracts/engine.js";
import type { Estimate, Method } from "../contracts/estimate.js";
import type { Show } from "../contracts/strategy.js";
import { InputError } from "../input-error.js";
import type { Entry, Scenario } from "../scenario/scenario.js";
import { METHODS } from "../solvers/measure.js";
import { descriptorOf, measureIn } from "./descriptor.js";
import { createShow } from "./format.js";
import { checkOptions, DEFAULT_SEED, DEFAULT_TOLERANCE, type StudyOptions } from "./options.js";
import { planOf } from "./plan.js";
import type { Parameters } from "./results.js";

/** What the option `spend` is told of an answer. */
const USUAL_WORK = { cheap: 200, moderate: 2000, expensive: 20_000 };

/** A scenario with the settings under which it is studied. */
export interface StudyContext {
  scenario: Scenario;
  options: StudyOptions;
  request: Request;
  methods: Method[];
  show: Show;
}

export function studyContextOf(scenario: Scenario, options: StudyOptions = {}): StudyContext {
  const { method = "auto", tolerance = DEFAULT_TOLERANCE, seed = DEFAULT_SEED, paths, runner, progress } = options;
  checkOptions(options);
  const { metrics, basis, objective } = scenario;
  const model = descriptorOf(scenario).seeded?.(scenario.model, String(seed)) ?? scenario.model;
  return {
    scenario: model === scenario.model ? scenario : { ...scenario, model },
    options,
    request: { metrics, basis, objective, tolerance, rough: false, paths, seed: String(seed), runner, progress },
    methods: method === "auto" ? METHODS : [method],
    show: createShow(scenario),
  };
}

/** Metrics of one choice of parameters: the strategy's own closed forms first, then the engines. */
export function measureEntry(
  context: StudyContext,
  entry: Entry,
  parameters: Parameters,
  metrics: string[],
  rough = false,
): Outcome {
  const { scenario, request, methods } = context;
  const { model, policy, values } = planOf(scenario, entry, parameters);
  const closed = (methods.includes("exact") && entry.strategy.closedForms?.(values, model, scenario.basis)) || {};
  const known = metrics.filter((name) => typeof closed[name] === "number" && !Number.isNaN(closed[name]));
  const rest = metrics.filter((name) => !known.includes(name));
  const outcome = measureIn(scenario.catalog, model, policy, requestFor(request, rest, rough), methods);
  for (const name of known) outcome.metrics[name] = rounded(closed[name]);
  if (outcome.cost) context.options.spend?.(USUAL_WORK[outcome.cost[rough ? "rough" : "full"]]);
  return outcome;
}

function rounded(value: number): Estimate {
  return { value, error: Number.isFinite(value) ? 1e-14 * Math.abs(value) : 0, method: "exact" };
}

/** Runs work for one entry, and adds the entry's place to any complaint about the input. */
export function forEntry<Value>({ scenario }: StudyContext, entry: Entry, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const index = scenario.entries.indexOf(entry);
    const ownKey = error.path && !(String(error.path[0]) in scenario.document) ? error.path : [];
    const path = error.path && !ownKey.length ? error.path : ["strategies", index, ...ownKey];
    throw new InputError(`${scenario.locate(path)}: ${error.message}`, path);
  }
}
