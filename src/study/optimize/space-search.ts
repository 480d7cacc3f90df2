import type { Outcome } from "../../contracts/engine.js";
import type { InputError } from "../../input-error.js";
import { finishExactly, finishInFull, finishOnLimits } from "../../search/finish.js";
import { lbfgs } from "../../search/lbfgs.js";
import { nelderMead } from "../../search/nelder-mead.js";
import type { Plan } from "../../search/plan.js";
import { snapToEdges } from "../../search/polish.js";
import { type Assess, distance, isBetter, isOnLimit, type Trial, UNUSABLE } from "../../search/problem.js";
import { search } from "../../search/search.js";
import type { StudyContext } from "../context.js";
import { type Assessor, assessorOf } from "./assessor.js";
import { landmarksAlong } from "./axis.js";
import { constraintStatuses, type Goal, scoreError } from "./goal.js";
import { isLogarithmic } from "./search-goal.js";
import { kinksIn, type Space } from "./space.js";
import type { Chart } from "./survey.js";

/** Two peaks whose rough scores are this close, relatively, or within the engine's rough error if less, are both finished. */
const CLOSE_RIVAL = 5e-3;
/** Points this near on the cube are one peak, to the precision of a rough search. */
const SAME_PEAK = 3e-3;
/** A solver's scores within this share of its tolerance are a tie. */
const TIE = 0.01;
/** On rough answers, a richer rule must beat one that it contains by this share, or it may be the same rule in disguise. */
const ROUGH_TIE = 5e-5;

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
  roughOutcome?: Outcome;
}

/** A better trial than this one is better by more than a relative error. */
function credited(trial: Trial, error: number): Trial {
  const gain = Number.isFinite(trial.value) ? error * Math.abs(trial.value) : 0;
  return { ...trial, value: trial.value + gain, violations: trial.violations.map((miss) => miss - error) };
}

function planFor(
  { scenario, options }: StudyContext,
  { goal, space, starts, reach }: Task,
  { outcomeAt }: Assessor,
): Plan {
  return {
    landmarks: space.axes.map(landmarksAlong),
    starts,
    kinks: kinksIn(space),
    optimizer: options.optimizer && OPTIMIZERS[options.optimizer],
    reach,
    dear: starts.some((point) => outcomeAt(point, true)?.cost?.rough === "expensive"),
    logarithmic: isLogarithmic(scenario, goal),
  };
}

/** A peak of the rough answers, made as precise as the task and the engine allow. There is none if it is a contained optimum. */
function finished(
  { request: { tolerance } }: StudyContext,
  task: Task,
  assessor: Assessor,
  plan: Plan,
  found: Trial,
): Trial[] {
  const { space, contained, reach, rough, complemented } = task;
  const { cheap, full, outcomeAt, methodsAt } = assessor;
  const isExact = ({ point }: Trial): boolean => methodsAt(point).every((method) => method === "exact");
  const edges = space.axes.map(({ max }) => (max === Infinity ? 1 : 0));
  const snapped = (assess: Assess, trial: Trial): Trial =>
    snapToEdges(assess, trial, edges, isExact(trial) ? undefined : TIE * tolerance);

  if (rough) return [reach === "local" || isOnLimit(found) ? found : snapped(cheap, found)];
  if (isExact(found)) {
    const sharp = snapped(cheap, finishExactly(cheap, found, plan));
    return isExact(sharp) ? [sharp] : [found, sharp].map(({ point }) => full(point));
  }
  const peak = snapped(cheap, found);
  const isSame = (point: number[]): boolean =>
    distance(point, peak.point) < SAME_PEAK && point.every((at, axis) => at % 1 !== 0 || at === peak.point[axis]);
  if (contained.some(({ point, unmoved }) => unmoved && isSame(point))) return [];

  const { roughError = 0, full: cost } = outcomeAt(found.point, true)?.cost ?? {};
  // An edge that is clearly worse on its rough answer was never a candidate, and is the dearest place to ask for a full one.
  const costly: Assess = (point) => {
    const onNewEdge = point.some((at, axis) => at % 1 === 0 && at !== peak.point[axis]);
    return onNewEdge && isBetter(peak, credited(cheap(point), roughError)) ? { ...UNUSABLE, point } : full(point);
  };
  // Once a probability is within the tolerance of 1, a polish could not change what is printed.
  const saturated = complemented && Math.abs(peak.value) < tolerance;
  if (methodsAt(found.point).includes("simulation") || saturated || (cost === "expensive" && space.axes.length > 2))
    return [finishOnLimits(cheap, costly, peak, plan, roughError)];
  const errors = Object.values(outcomeAt(peak.point, false)?.metrics ?? {}).map(
    ({ value, error }) => error / Math.abs(value) || 0,
  );
  return [snapped(costly, finishInFull(costly, peak, plan, Math.min(tolerance, Math.max(0, ...errors))))];
}

/** The points of one space that may be the optimum, the plainest first; or the reason why it has none. */
export function searchSpace(context: StudyContext, task: Task): Candidate[] | InputError {
  const { goal, space, chart, contained, rough } = task;
  const assessor = assessorOf(goal, chart);
  const { cheap, full, outcomeAt, methodsAt, record } = assessor;
  const plan = planFor(context, task, assessor);
  const [top, ...lower] = search(cheap, plan);
  if (!methodsAt(top.point).length) return record.fault;
  // An engine that gives only what is evident, such as no dividends without a payout, has searched nothing.
  if (record.missing && !record.computed) return record.missing;

  const simulated = methodsAt(top.point).includes("simulation");
  const doubt = Math.min(CLOSE_RIVAL, outcomeAt(top.point, true)?.cost?.roughError ?? 0);
  const rival =
    rough || simulated || plan.dear ? undefined : lower.find(({ point }) => distance(point, top.point) > SAME_PEAK);
  const peaks = rival && isBetter(credited(rival, doubt), top) ? [top, rival] : [top];
  const trials = [
    ...contained.map(({ point }) => (rough ? cheap : full)(point)),
    ...peaks.flatMap((peak) => finished(context, task, assessor, plan, peak)),
  ];
  const declined = simulated || context.methods.length === 1 ? record.missing?.reason : undefined;
  const candidates = trials.flatMap((trial, index) => {
    const inFull = !rough && methodsAt(trial.point).some((method) => method !== "exact");
    const outcome = outcomeAt(trial.point, !inFull);
    if (!outcome) return [];
    const met = !rough && constraintStatuses(goal, outcome.metrics).every((status) => status.met);
    const candidate = { ...trial, space, declined, met, roughOutcome: outcomeAt(trial.point, true) };
    if (!inFull)
      return { ...candidate, error: rough && index < contained.length ? ROUGH_TIE * Math.abs(trial.value) : 0 };
    const error = Math.max(scoreError(goal, outcome.metrics), TIE * context.request.tolerance * Math.abs(trial.value));
    return { ...candidate, error, outcome };
  });
  return candidates.length ? candidates : record.fault;
}
