import type { Outcome } from "../../contracts/engine.js";
import { InputError } from "../../input-error.js";
import type { Entry } from "../../scenario/scenario.js";
import { calibrate } from "../../search/calibrate.js";
import { lbfgs } from "../../search/lbfgs.js";
import { nelderMead } from "../../search/nelder-mead.js";
import type { Optimizer } from "../../search/optimizer.js";
import { polish, snapToEdges } from "../../search/polish.js";
import {
  type Assess,
  type Assessment,
  isBetter,
  isFeasible,
  remembering,
  type Trial,
  UNUSABLE,
  worstViolation,
} from "../../search/problem.js";
import { search } from "../../search/search.js";
import { measureEntry, type StudyContext } from "../context.js";
import type { Parameters } from "../results.js";
import type { Axis } from "./axis.js";
import { assessment, type Goal, metricsNeeded, scoreError } from "./goal.js";
import { type Space, spacesOf } from "./space.js";

/** In microseconds. A polish over three or more axes takes hundreds of full answers, too many when each costs this. */
const DEAR = 10_000;

export interface Optimum {
  parameters: Parameters;
  /** The searched axes, and where on each the optimum lies. */
  axes: Axis[];
  point: number[];
  /** Why the engines had no answer for some of the parameters tried, if that happened. */
  declined?: string;
}

type Candidate = Optimum & Assessment & { error: number };

export interface SearchSettings {
  /** Climb one peak only, on the engines' rough answers. */
  rough?: boolean;
  /** Skip the scan, and climb from here. */
  from?: Parameters;
}

export function optimizerOf({ options }: StudyContext): Optimizer {
  return options.optimizer === "lbfgs" ? lbfgs : nelderMead;
}

export function landmarksOf({ axes }: Space): number[][] {
  return axes.map(({ parameter, positionOf }) => (parameter.landmarks ?? []).map(positionOf));
}

class MissingMetric extends InputError {
  constructor(
    name: string,
    readonly reason?: string,
  ) {
    super(`${name} cannot be computed: ${reason}. Use another --method, or an objective without it.`);
  }
}

export function missingMetric(names: string[], { metrics, declined }: Outcome): InputError | undefined {
  const name = names.find((needed) => !metrics[needed]);
  return name ? new MissingMetric(name, declined) : undefined;
}

/** The metrics at a point of a space, or the reason why it has none. */
export function tryPoint(
  context: StudyContext,
  entry: Entry,
  space: Space,
  point: number[],
  metrics: string[],
  rough: boolean,
): Outcome | InputError {
  try {
    const outcome = measureEntry(context, entry, space.decode(point).parameters, metrics, rough);
    return missingMetric(metrics, outcome) ?? outcome;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function searchSpace(
  context: StudyContext,
  entry: Entry,
  goal: Goal,
  space: Space,
  starts: number[][],
  settings: SearchSettings,
): Candidate | InputError {
  const metrics = metricsNeeded(goal);
  const outcomes = new WeakMap<number[], Outcome>();
  let fault = new InputError("the objective is not a number for any parameters tried. Check its formula.");
  let missing: MissingMetric | undefined;
  let computed = false;
  const assessor = (rough: boolean): Assess =>
    remembering((point) => {
      context.options.progress?.(`searching ${entry.label}`);
      const outcome = tryPoint(context, entry, space, point, metrics, rough);
      if (outcome instanceof InputError) {
        fault = outcome;
        if (outcome instanceof MissingMetric) missing = outcome;
        return UNUSABLE;
      }
      outcomes.set(point, outcome);
      computed ||= Object.values(outcome.metrics).some(({ error, method }) => error > 0 || method !== "exact");
      return assessment(goal, outcome.metrics);
    });
  const estimates = (trial: Trial): Outcome["metrics"] => outcomes.get(trial.point)?.metrics ?? {};

  let assess = assessor(true);
  // Long lists are too large to scan, and their strategy's own starts are better than a scatter.
  const local = settings.from || (starts.length > 0 && space.axes.length > 3);
  // A simulated score has many small peaks, which are noise.
  const reach = local ? "local" : settings.rough || context.methods[0] === "simulation" ? "quick" : "thorough";
  let best = search(assess, { landmarks: landmarksOf(space), starts, optimizer: optimizerOf(context), reach });
  if (!outcomes.has(best.point)) return fault;
  // An engine that gives only what is evident, such as no dividends without a payout, has searched nothing.
  if (missing && !computed) return missing;

  const edges = space.axes.map(({ max }) => (max === Infinity ? 1 : 0));
  const methods = Object.values(estimates(best)).map(({ method }) => method);
  const exact = methods.every((method) => method === "exact");
  const simulated = methods.includes("simulation");
  best = snapToEdges(assess, best, edges, exact ? undefined : context.request.tolerance / 100);
  if (!settings.rough && !exact) {
    const [cheap, full] = [assess, assessor(false)];
    // An edge that has no rough answer was never a candidate, and is the dearest place to ask for a full one.
    assess = (point) => (point.includes(1) && cheap(point).value === -Infinity ? cheap(point) : full(point));
    // A simulated score is too noisy to polish, but a constraint must still hold, and bind, on the final paths.
    const { full: cost = 0, roughError = 0 } = outcomes.get(best.point)?.effort ?? {};
    const nearLimit =
      (simulated || (cost >= DEAR && space.axes.length > 2)) && Math.abs(worstViolation(best)) < roughError;
    best = nearLimit ? calibrate(cheap, assess, best) : assess(best.point);
    if (!outcomes.has(best.point)) return fault;
    const smooth = !simulated && space.axes.length <= 2;
    const missed = !isFeasible(best) && (!simulated || nearLimit || isFeasible(cheap(best.point)));
    if (Number.isFinite(best.value) && (smooth || missed)) {
      best = snapToEdges(
        assess,
        polish(assess, best, 1e-3, smooth ? 1e-5 : 1e-3),
        edges,
        context.request.tolerance / 100,
      );
    }
  }
  const declined = simulated || context.methods.length === 1 ? missing?.reason : undefined;
  return { ...best, ...space.decode(best.point), declined, error: exact ? 0 : scoreError(goal, estimates(best)) };
}

/** The best parameters of one entry, or those that come nearest to meeting the constraints. */
export function findOptimum(context: StudyContext, entry: Entry, goal: Goal, settings: SearchSettings = {}): Optimum {
  const spaces = spacesOf(context.scenario, entry, settings.from);
  if (spaces.length === 1 && !spaces[0].space.axes.length) {
    return { ...spaces[0].space.decode([]), point: [] };
  }
  const found = spaces.map(({ space, starts }) => searchSpace(context, entry, goal, space, starts, settings));
  const optima = found.filter((item): item is Candidate => !(item instanceof InputError));
  if (!optima.length) throw found[0];
  // A later space has more parameters or a kink, and must win by more than the error.
  return optima.reduce((best, next) => {
    const margin = Number.isFinite(best.value) ? best.error + 1e-13 * Math.abs(best.value) : 0;
    return isBetter(next, { value: best.value + margin, violations: best.violations }) ? next : best;
  });
}
