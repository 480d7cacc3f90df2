import type { Cost, Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import { CLOSED_FORM_COST, requestFor } from "../../../src/contracts/engine.js";
import type { Estimate, Method } from "../../../src/contracts/estimate.js";
import type { Verdict } from "../../../src/solvers/refinement.js";
import { missedTolerance, refine, refinementError } from "../../../src/solvers/refinement.js";
import { isDrawn } from "../book.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { isMarkov, keeper, today } from "../year-end.js";
import { resultLawOf } from "../year-result.js";
import type { Answer } from "./levels.js";
import { answersOf, isRare, MOST_STATES, ROUGH_LEVEL, setUp } from "./levels.js";
import { OF_ONE_YEAR, oneYearMetric } from "./one-year.js";
import { reachableChain } from "./reachable.js";
import { samplingErrors } from "./sampling-error.js";
import { LIMIT_ERROR } from "./survivors.js";
import type { Figures } from "./values.js";
import { figuresOf, REMOTE_ESCAPE } from "./values.js";

/** The least gain that halving the cells is trusted to bring, and a factor of safety. Beside atoms the error falls erratically. */
const CONVERGENCE = { smooth: { gain: 4, safety: 1 }, lumpy: { gain: 2, safety: 1.5 } };
/** A chance below this is lost in the rounding of the law, and a lifetime above its inverse with it. */
const RESOLUTION = 1e-12;
/** The share of a value that hangs on the chance of ruin is taken to be at most this. */
const AT_STAKE = 0.25;
const SWAMPED = 0.2;
const FINEST_LEVEL = 12;
const ESCAPES = `The lifetime leaves out a chance of under ${100 * REMOTE_ESCAPE}% that the firm outgrows its dividends and lives for ever.`;
const SIMULATED_ONLY = ["dividendVolatility", "yearsWithoutDividend"];

/** The relative error that no finer mesh removes. */
function leastError(name: string): number {
  return name.startsWith("yearly") ? LIMIT_ERROR : 1e-10;
}

function certain(figures: Figures, method: Method): Record<string, Estimate> {
  const error = (name: string, value: number): number =>
    Number.isFinite(value) && value !== 1 ? leastError(name) * Math.abs(value) : 0;
  return Object.fromEntries(
    Object.entries(figures).map(([name, value]) => [name, { value, error: error(name, value), method }]),
  );
}

/** A firm that starts below its minimum capital, and is not rescued, is ruined at once. */
export function ruinedAtOnce(names: string[], method: Method): Outcome {
  return {
    metrics: certain(
      Object.fromEntries(names.map((name) => [name, Number(/^(ruin|worstYear|yearly)/.test(name))])),
      method,
    ),
  };
}

/** An engine for the rules that make the firm a Markov chain on its kept capital. */
function chainEngine(
  method: Method,
  cost: (model: Yearly) => Cost,
  solve: (model: Yearly, policy: YearlyPolicy, start: number, request: Request) => Outcome,
): Engine<"yearly"> {
  function overYears(model: Yearly, policy: YearlyPolicy, start: number, request: Request): Outcome {
    if (Number.isNaN(start)) return ruinedAtOnce(request.metrics, method);
    if (!isMarkov(policy))
      return { metrics: {}, declined: "the rule does not declare that it reads only the surplus and the profit" };
    const metrics = request.metrics.filter((name) => !SIMULATED_ONLY.includes(name));
    const outcome = metrics.length ? solve(model, policy, start, requestFor(request, metrics)) : { metrics: {} };
    return metrics.length < request.metrics.length
      ? { declined: "the smoothness of dividends can only be simulated", ...outcome }
      : outcome;
  }
  return {
    method,
    cost,
    evaluate(model, policy, request) {
      const start = keeper(model, policy)(today(model));
      const ofChain = request.metrics.filter((name) => !OF_ONE_YEAR.includes(name));
      const outcome = overYears(model, policy, start, requestFor(request, ofChain));
      for (const name of request.metrics) {
        if (ofChain.includes(name)) continue;
        const estimate = oneYearMetric(name, model, start, request.rough);
        if (method === "numeric" || estimate.method === method) outcome.metrics[name] = { ...estimate, method };
        else outcome.declined ??= "the year's law rests on a grid or on drawn years";
      }
      return outcome;
    },
  };
}

/** A result with finitely many values, under a rule that lets the firm reach only finitely many states. */
export const latticeEngine = chainEngine(
  "exact",
  () => CLOSED_FORM_COST,
  (model, policy, start, { metrics, basis, rough }) => {
    const law = resultLawOf(model, ROUGH_LEVEL, rough);
    const chain = reachableChain(model, policy, law, [start], rough ? MOST_STATES.rough : MOST_STATES.reachable);
    if (!chain) return { metrics: {}, declined: "the firm can reach too many amounts of capital to list them" };
    const far = { retention: 0, drift: 0, top: chain.states[chain.top], transient: false, doomed: false };
    return { metrics: certain(figuresOf(model, chain, far, basis, metrics), "exact") };
  },
);

function estimateOf(name: string, answers: Answer[], lumpy: boolean): Estimate {
  const values = answers.map(({ figures }) => figures[name]);
  const value = values[values.length - 1];
  if (values.slice(-3).every((other) => other === value)) return certain({ [name]: value }, "numeric")[name];
  const bias = answers[answers.length - 1].bias * (isRare(name) ? 1 : AT_STAKE) * Math.abs(value);
  const { gain, safety } = lumpy ? CONVERGENCE.lumpy : CONVERGENCE.smooth;
  const error = Math.max(safety * refinementError(values, gain), bias, leastError(name) * Math.abs(value));
  return { value, error: Number.isNaN(error) ? Infinity : error, method: "numeric" };
}

/** The error against the value, or against the least value that matters, such as a thousandth of the result's scale. */
function relativeError(name: string, { value, error }: Estimate, scale: number): number {
  return error && error / Math.max(Math.abs(value), isRare(name) ? RESOLUTION / 1e-4 : 1e-3 * scale);
}

function refinedFigures(model: Yearly, policy: YearlyPolicy, start: number, request: Request): Outcome {
  const { basis, tolerance, rough, metrics: names } = request;
  let open = names;
  const answers = answersOf(model, policy, start, basis, () => open, rough ? ROUGH_LEVEL : ROUGH_LEVEL - 1, rough);
  if (rough) return { metrics: certain(answers.next().value.figures, "numeric") };
  const { scale, lumpy } = resultLawOf(model, ROUGH_LEVEL);
  const sampling = isDrawn(model) ? samplingErrors(model, policy, request) : undefined;
  const metrics: Record<string, Estimate> = {};
  const errors: Record<string, number> = {};
  function judge(sofar: Answer[]): Verdict<null> | undefined {
    if (sofar.length < 3) return undefined;
    for (const name of open) {
      metrics[name] = estimateOf(name, sofar, lumpy);
      // A finer mesh gains nothing once the drawn years make most of the error.
      const isSwamped = sampling && metrics[name].error <= SWAMPED * sampling[name];
      errors[name] = isSwamped ? 0 : relativeError(name, metrics[name], scale);
    }
    const { bias } = sofar[sofar.length - 1];
    const hopeless = (name: string): boolean =>
      name === "lifetime" && metrics[name].value > 1 / RESOLUTION && sofar.length > 3;
    open = open.filter(
      (name) => !(errors[name] <= Math.max(tolerance, 1.001 * bias, 1.001 * leastError(name))) && !hopeless(name),
    );
    return { result: null, settled: open.length === 0 || sofar.length >= FINEST_LEVEL };
  }
  refine(answers, judge, () => request.progress?.("refining the mesh"));
  for (const name in sampling) metrics[name].error += sampling[name];
  const remote = metrics.lifetime?.value < Infinity && setUp(model, policy, start, ROUGH_LEVEL).far.transient;
  return { metrics, warnings: [...missedTolerance(errors, tolerance), ...(remote ? [ESCAPES] : [])] };
}

/**
 * Any result law. It is tested against closed forms, against an independent solver's values, and against the simulator
 * over random firms.
 */
export const chainSolver = chainEngine(
  "numeric",
  (model) => ({
    rough: isDrawn(model) ? "moderate" : "cheap",
    full: "expensive",
    roughError: 5e-3,
    drawsYears: isDrawn(model),
  }),
  refinedFigures,
);
