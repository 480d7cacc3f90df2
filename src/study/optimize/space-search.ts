import type { Outcome } from "../../contracts/engine.js";
import { InputError } from "../../input-error.js";
import { finishExactly, finishInFull, finishOnLimits } from "../../search/finish.js";
import { lbfgs } from "../../search/lbfgs.js";
import { nelderMead } from "../../search/nelder-mead.js";
import type { Plan } from "../../search/plan.js";
import { snapToEdges } from "../../search/polish.js";
import { type Assess, distance, isBetter, type Trial, UNUSABLE } from "../../search/problem.js";
import { search } from "../../search/search.js";
import type { StudyContext } from "../context.js";
import { assessment, constraintStatuses, type Goal, scoreError } from "./goal.js";
import { isLogarithmic } from "./search-goal.js";
import { kinksIn, type Space } from "./space.js";
import { type Chart, MissingMetric } from "./survey.js";

/** In microseconds: a rough answer too dear for a fine grid over three axes, and a full one too dear for a model of them. */
const DEAR = { rough: 2000, full: 10_000 };
/** Two peaks whose rough scores are this close, relatively, or within the engine's rough error if less, are both finished. */
const CLOSE_RIVAL = 5e-3;
/** Points this near on the cube are one peak, to the precision of a rough search. */
const SAME_PEAK = 3e-3;
/** A solver's scores within this share of its tolerance are a tie. */
const TIE = 0.01;

const OPTIMIZERS = { "nelder-mead": nelderMead, lbfgs };

export interface Task {
  goal: Goal;
  space: Space;
  chart: Chart;
  starts: number[][];
  /** The optima of simpler entries, which the result must match or beat. */
  contained: { point: number[]; unmoved: boolean }[];
  reach: Plan["reach"];
  rough: boolean;
  /** The score is the complement of the one that was asked for. */
  complemented: boolean;
}

export interface Candidate extends Trial {
  space: Space;
  /** How far the errors of the metrics could move the value. */
  error: number;
  /** The limits are met within those errors. */
  met: boolean;
  declined?: string;
  /** Its metrics, if they were computed in full. */
  outcome?: Outcome;
}

/** A better trial than this one is better by more than a relative error. */
function credited(trial: Trial, error: number): Trial {
  const gain = Number.isFinite(trial.value) ? error * Math.abs(trial.value) : 0;
  return { ...trial, value: trial.value + gain, violations: trial.violations.map((miss) => miss - error) };
}

/** The points of one space that may be the optimum, the plainest first; or the reason why it has none. */
export function searchSpace(context: StudyContext, task: Task): Candidate[] | InputError {
  const { goal, space, chart, starts, contained, reach, rough } = task;
  const { options, request, methods } = context;
  let fault = new InputError("the objective is not a number for any parameters tried. Check its formula.");
  let missing: MissingMetric | undefined;
  let computed = false;
  function outcomeAt(point: number[], roughly: boolean): Outcome | undefined {
    const outcome = chart.at(point, roughly);
    if (outcome instanceof InputError) {
      fault = outcome;
      if (outcome instanceof MissingMetric) missing = outcome;
      return undefined;
    }
    computed ||= Object.values(outcome.metrics).some(({ error, method }) => error > 0 || method !== "exact");
    return outcome;
  }
  const [cheap, full] = [true, false].map(
    (roughly): Assess =>
      (point) => {
        const outcome = outcomeAt(point, roughly);
        return { ...(outcome ? assessment(goal, outcome.metrics) : UNUSABLE), point };
      },
  );
  const methodsAt = (point: number[]) =>
    Object.values(outcomeAt(point, true)?.metrics ?? {}).map(({ method }) => method);
  const isExact = (point: number[]): boolean => methodsAt(point).every((method) => method === "exact");

  const plan: Plan = {
    landmarks: space.axes.map(({ parameter, positionOf }) => (parameter.landmarks ?? []).map(positionOf)),
    starts,
    kinks: kinksIn(space),
    optimizer: options.optimizer && OPTIMIZERS[options.optimizer],
    reach,
    dear: starts.some((point) => (outcomeAt(point, true)?.effort?.rough ?? 0) >= DEAR.rough),
    logarithmic: isLogarithmic(context.scenario, goal),
  };
  const [top, ...lower] = search(cheap, plan);
  const { effort } = outcomeAt(top.point, true) ?? {};
  if (!methodsAt(top.point).length) return fault;
  // An engine that gives only what is evident, such as no dividends without a payout, has searched nothing.
  if (missing && !computed) return missing;

  const edges = space.axes.map(({ max }) => (max === Infinity ? 1 : 0));
  const snapped = (assess: Assess, trial: Trial): Trial =>
    snapToEdges(assess, trial, edges, isExact(trial.point) ? undefined : TIE * request.tolerance);
  const simulated = methodsAt(top.point).includes("simulation");
  const { roughError = 0, full: cost = 0 } = effort ?? {};

  function finished(found: Trial): Trial[] {
    if (rough) return [reach === "local" ? found : snapped(cheap, found)];
    if (isExact(found.point)) {
      const sharp = snapped(cheap, finishExactly(cheap, found, plan));
      if (isExact(sharp.point)) return [sharp];
      return [found, sharp].map(({ point }) => full(point));
    }
    const peak = snapped(cheap, found);
    const isSame = (point: number[]): boolean =>
      distance(point, peak.point) < SAME_PEAK && point.every((at, axis) => at % 1 !== 0 || at === peak.point[axis]);
    if (contained.some(({ point, unmoved }) => unmoved && isSame(point))) return [];
    // An edge that is clearly worse on its rough answer was never a candidate, and is the dearest place to ask for a full one.
    const costly: Assess = (point) => {
      const onNewEdge = point.some((at, axis) => at % 1 === 0 && at !== peak.point[axis]);
      return onNewEdge && isBetter(peak, credited(cheap(point), roughError)) ? { ...UNUSABLE, point } : full(point);
    };
    // Once a probability is within the tolerance of 1, a polish could not change what is printed.
    const saturated = task.complemented && Math.abs(peak.value) < request.tolerance;
    if (simulated || saturated || (cost >= DEAR.full && space.axes.length > 2))
      return [finishOnLimits(cheap, costly, peak, plan, roughError)];
    const estimates = Object.values(outcomeAt(peak.point, false)?.metrics ?? {});
    const noise = Math.min(
      request.tolerance,
      Math.max(0, ...estimates.map(({ value, error }) => error / Math.abs(value) || 0)),
    );
    return [snapped(costly, finishInFull(costly, peak, plan, noise))];
  }

  const rival = lower.find(({ point }) => distance(point, top.point) > SAME_PEAK);
  const isClose =
    rival && !rough && !simulated && !plan.dear && isBetter(credited(rival, Math.min(CLOSE_RIVAL, roughError)), top);
  const trials = [
    ...contained.map(({ point }) => (rough ? cheap : full)(point)),
    ...(isClose ? [top, rival] : [top]).flatMap(finished),
  ];
  const declined = simulated || methods.length === 1 ? missing?.reason : undefined;
  const candidates = trials.flatMap((trial) => {
    const exact = isExact(trial.point);
    const outcome = outcomeAt(trial.point, rough || exact);
    if (!outcome) return [];
    const { metrics } = outcome;
    const met = !rough && constraintStatuses(goal, metrics).every((status) => status.met);
    if (exact || rough) return { ...trial, space, declined, met, error: 0 };
    const error = Math.max(scoreError(goal, metrics), TIE * request.tolerance * Math.abs(trial.value));
    return { ...trial, space, declined, met, error, outcome };
  });
  return candidates.length ? candidates : fault;
}
