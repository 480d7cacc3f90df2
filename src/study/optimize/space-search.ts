import { CLOSED_FORM_COST, type Cost, type Outcome } from "../../contracts/engine.js";
import type { InputError } from "../../input-error.js";
import { type Effort, sparing } from "../../search/effort.js";
import { finishExactly, finishInFull, finishOnLimits } from "../../search/finish.js";
import type { Hints } from "../../search/hints.js";
import { snapToEdges } from "../../search/polish.js";
import {
  type Assess,
  distance,
  isBetter,
  isOnLimit,
  type Trial,
  UNUSABLE,
  worstViolation,
} from "../../search/problem.js";
import { search } from "../../search/search.js";
import type { StudyContext } from "../context.js";
import { type Assessor, assessorOf } from "./assessor.js";
import { landmarksAlong } from "./axis.js";
import { constraintStatuses, type Goal, isLogarithmic, scoreError } from "./goal.js";
import type { MetricCache } from "./metric-cache.js";
import { kinksIn, type Space } from "./space.js";

/** Two peaks whose rough scores are this close, relatively, or within the engine's rough error if less, are both finished. */
const CLOSE_RIVAL = 5e-3;
/** Points this near on the cube are one peak, to the precision of a rough search. */
const SAME_PEAK = 3e-3;
/** A solver's scores within this share of its tolerance are a tie. */
const TIE = 0.01;
/** On rough answers, a richer rule must beat one that it contains by this share, or it may be the same rule in disguise. */
const ROUGH_TIE = 5e-5;
/** A limit that is off by this many rough errors is sought again on full answers, whatever they cost. */
const MISPLACED = 4;

/** What is to be searched in one space. */
export interface SpaceProblem {
  goal: Goal;
  space: Space;
  cache: MetricCache;
  starts: number[][];
  /** The optima of simpler entries, which the result must match or beat. */
  contained: { point: number[]; unmoved: boolean }[];
  effort: Effort;
  /** The score is the complement of the one that was asked for. */
  complemented: boolean;
}

/** A search under way. */
interface Run extends SpaceProblem, Assessor {
  hints: Hints;
  tolerance: number;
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

function runOf({ scenario, request }: StudyContext, problem: SpaceProblem): Run {
  const { goal, space, cache, starts, effort } = problem;
  const assessor = assessorOf(goal, cache);
  const isExpensive = starts.some((point) => assessor.outcomeAt(point, true)?.cost?.rough === "expensive");
  return {
    ...problem,
    ...assessor,
    effort: isExpensive ? sparing(effort) : effort,
    hints: {
      landmarks: space.axes.map(landmarksAlong),
      starts,
      kinks: kinksIn(space),
      logarithmic: isLogarithmic(scenario, goal),
    },
    tolerance: request.tolerance,
  };
}

const isExact = ({ methodsAt }: Run, { point }: Trial): boolean =>
  methodsAt(point).every((method) => method === "exact");
const isSimulated = ({ methodsAt }: Run, { point }: Trial): boolean => methodsAt(point).includes("simulation");
const costAt = ({ outcomeAt }: Run, { point }: Trial): Cost => outcomeAt(point, true)?.cost ?? CLOSED_FORM_COST;

/** The highest peak, and the next if rough answers cannot rank the two. */
function contenders(run: Run, [top, ...lower]: Trial[]): Trial[] {
  if (!run.effort.rival || isSimulated(run, top)) return [top];
  const rival = lower.find(({ point }) => distance(point, top.point) > SAME_PEAK);
  const doubt = Math.min(CLOSE_RIVAL, costAt(run, top).roughError);
  return rival && isBetter(credited(rival, doubt), top) ? [top, rival] : [top];
}

/** Moves a trial to the edges that are as good, infinity first. */
function snapped(run: Run, assess: Assess, trial: Trial): Trial {
  const edges = run.space.axes.map(({ max }) => (max === Infinity ? 1 : 0));
  return snapToEdges(assess, trial, edges, isExact(run, trial) ? undefined : TIE * run.tolerance);
}

/** The peak of a closed form to all its digits. If that leaves the closed form's range, both points are kept, in full. */
function sharpened(run: Run, found: Trial): Trial[] {
  const sharp = snapped(run, run.rough, finishExactly(run.rough, found, run.hints, run.effort));
  return isExact(run, sharp) ? [sharp] : [found, sharp].map(({ point }) => run.full(point));
}

function isContained({ contained }: Run, peak: Trial): boolean {
  const isSame = (point: number[]): boolean =>
    distance(point, peak.point) < SAME_PEAK && point.every((at, axis) => at % 1 !== 0 || at === peak.point[axis]);
  return contained.some(({ point, unmoved }) => unmoved && isSame(point));
}

/** The full answers around a peak. An edge that is clearly worse on its rough answer is skipped, as it costs the most. */
function fullAround({ rough, full }: Run, peak: Trial, roughError: number): Assess {
  return (point) => {
    const onNewEdge = point.some((at, axis) => at % 1 === 0 && at !== peak.point[axis]);
    return onNewEdge && isBetter(peak, credited(rough(point), roughError)) ? { ...UNUSABLE, point } : full(point);
  };
}

/** The largest relative error of the full answers at a trial, up to the tolerance. */
function noiseAt({ outcomeAt, tolerance }: Run, { point }: Trial): number {
  const errors = Object.values(outcomeAt(point, false)?.metrics ?? {}).map(
    ({ value, error }) => error / Math.abs(value) || 0,
  );
  return Math.min(tolerance, Math.max(0, ...errors));
}

/** Whether the rough answers put a binding limit much further from its place than they usually do, as beside a heavy atom. */
function misplacesLimit({ full }: Run, peak: Trial, roughError: number): boolean {
  return isOnLimit(peak) && Math.abs(worstViolation(full(peak.point))) > MISPLACED * roughError;
}

/** The peak of a solver's or a simulation's full answers. There is none if it is a contained optimum. */
function foundInFull(run: Run, found: Trial): Trial[] {
  const { rough, hints, space, complemented, tolerance } = run;
  const peak = snapped(run, rough, found);
  if (isContained(run, peak)) return [];
  const cost = costAt(run, found);
  const full = fullAround(run, peak, cost.roughError);
  // Once a probability is within the tolerance of 1, a polish could not change what is printed.
  const isSaturated = complemented && Math.abs(peak.value) < tolerance;
  const isUnaffordable = cost.full === "expensive" && space.axes.length > 2;
  if (isSimulated(run, found) || isSaturated || (isUnaffordable && !misplacesLimit(run, peak, cost.roughError)))
    return [finishOnLimits(rough, full, peak, hints, cost.roughError)];
  return [snapped(run, full, finishInFull(full, peak, hints, noiseAt(run, peak)))];
}

/** A peak of the rough answers, made as precise as the effort and the engine allow. */
function finished(run: Run, found: Trial): Trial[] {
  const { finish } = run.effort;
  if (finish === "full") return isExact(run, found) ? sharpened(run, found) : foundInFull(run, found);
  return [finish === "edges" && !isOnLimit(found) ? snapped(run, run.rough, found) : found];
}

/** A trial with what is known of it, if it has an answer. `roughTie` is its relative error where it stays rough. */
function candidateOf(run: Run, trial: Trial, roughTie: number): Candidate[] {
  const { goal, space, effort, outcomeAt, tolerance } = run;
  const isFinal = effort.finish === "full";
  const inFull = isFinal && !isExact(run, trial);
  const outcome = outcomeAt(trial.point, !inFull);
  if (!outcome) return [];
  const met = isFinal && constraintStatuses(goal, outcome.metrics).every((status) => status.met);
  const candidate = { ...trial, space, met, roughOutcome: outcomeAt(trial.point, true) };
  if (!inFull) return [{ ...candidate, error: !isFinal && roughTie ? roughTie * Math.abs(trial.value) : 0 }];
  const error = Math.max(scoreError(goal, outcome.metrics), TIE * tolerance * Math.abs(trial.value));
  return [{ ...candidate, error, outcome }];
}

/** The points of one space that may be the optimum, the plainest first; or the reason why it has none. */
export function searchSpace(context: StudyContext, problem: SpaceProblem): Candidate[] | InputError {
  const run = runOf(context, problem);
  const { rough, full, hints, effort, record } = run;
  const peaks = search(rough, hints, effort);
  if (!run.methodsAt(peaks[0].point).length) return record.fault;
  // An engine that gives only what is evident, such as no dividends without a payout, has searched nothing.
  if (record.missing && !record.computed) return record.missing;

  const simpler = run.contained.map(({ point }) => (effort.finish === "full" ? full : rough)(point));
  const own = contenders(run, peaks).flatMap((peak) => finished(run, peak));
  const declined = isSimulated(run, peaks[0]) || context.methods.length === 1 ? record.missing?.reason : undefined;
  const candidates = [
    ...simpler.flatMap((trial) => candidateOf(run, trial, ROUGH_TIE)),
    ...own.flatMap((trial) => candidateOf(run, trial, 0)),
  ];
  return candidates.length ? candidates.map((candidate) => ({ ...candidate, declined })) : record.fault;
}
