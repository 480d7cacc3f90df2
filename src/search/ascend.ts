import { augmentedLagrangian, type Optimizer } from "./augmented-lagrangian.js";
import type { AscentEffort } from "./effort.js";
import { gaugeOf, type Hints } from "./hints.js";
import { kinkAt, NO_KINKS } from "./kinks.js";
import { BINDING, lagrangianAt } from "./lagrangian.js";
import { lineSearch } from "./line-search.js";
import { nelderMead } from "./nelder-mead.js";
import { polish, SMALL_STEP, slide } from "./polish.js";
import {
  type Assess,
  bestOf,
  distance,
  isBetter,
  isFeasible,
  keepingBest,
  type Precision,
  type Trial,
  trialAt,
} from "./problem.js";
import { trustRegion } from "./trust-region.js";

/** How often the set of held axes may change. */
const ROUNDS = 4;
/** The step that tests whether to leave an edge, and the shorter one for a kink, which may have another close by. */
const PROBE = { edge: 5e-3, kink: 1e-4 };
/** An optimizer's calls for each axis, and the least tolerance that it is worth: the polish does the rest. */
const DIRECT = { calls: 60, tolerance: 1e-4 };
/** A smooth ascent that comes this near to a known peak is on its way there. */
const SAME_BASIN = 0.02;

interface Ascent extends Precision {
  /** Peaks that need not be found again. */
  known?: number[][];
}

/** The axes on which a point lies on neither an edge nor a kink. */
export function freeAxes({ kinks }: Hints, point: number[]): number[] {
  const onKink = (axis: number): boolean => Boolean(kinks && kinkAt(kinks(point, axis), point[axis]));
  return [...point.keys()].filter((axis) => point[axis] % 1 !== 0 && !onKink(axis));
}

function withAxes(point: number[], axes: number[], positions: number[]): number[] {
  return point.map((at, axis) => positions[axes.indexOf(axis)] ?? at);
}

/** The function of the `free` axes alone. The others stay on their edge, or follow their kink. */
export function restricted(assess: Assess, { kinks = () => NO_KINKS }: Hints, point: number[], free: number[]): Assess {
  const followers = point.map((at, axis) =>
    free.includes(axis) || at % 1 === 0 ? undefined : kinkAt(kinks(point, axis), at),
  );
  return (inner) => {
    const whole = withAxes(point, free, inner);
    followers.forEach((follow, axis) => {
      whole[axis] = follow?.(kinks(whole, axis)) ?? whole[axis];
    });
    return trialAt(inner, assess(whole));
  };
}

/** For a function that is not smooth: an optimizer under an augmented Lagrangian, then searches along lines. */
function directSearch(assess: Assess, start: Trial, optimizer: Optimizer, { step, tolerance }: Precision): void {
  const limits = { step, tolerance: Math.max(tolerance, DIRECT.tolerance), calls: DIRECT.calls };
  const ends = augmentedLagrangian(assess, start, optimizer, limits);
  const polished = bestOf(ends.map((trial) => polish(assess, trial, SMALL_STEP, tolerance)));
  if (Number.isFinite(polished.value)) slide(assess, polished, Math.max(tolerance, SMALL_STEP));
}

/** Searches every axis of a function. The caller watches the calls. */
function searchLocally(
  assess: Assess,
  start: Trial,
  hints: Hints,
  { line, optimizer, fallback }: AscentEffort,
  ascent: Ascent,
  isKnown: (point: number[]) => boolean,
): void {
  const { step, tolerance } = ascent;
  if (start.point.length === 1 && line !== "models")
    lineSearch(assess, start, 0, step, tolerance, line === "parabolas");
  else if (optimizer) directSearch(assess, start, optimizer, ascent);
  else {
    const { trial, smooth } = trustRegion(assess, start, ascent, gaugeOf(hints), isKnown);
    if (smooth || !Number.isFinite(trial.value)) return;
    if (fallback === "simplex") directSearch(assess, trial, nelderMead, ascent);
    else if (fallback === "axes" || !isFeasible(trial))
      polish(assess, trial, SMALL_STEP, Math.max(tolerance, DIRECT.tolerance));
  }
}

/** The held axes along which a short step gains. */
function releasedAxes(assess: Assess, trial: Trial, free: number[], hints: Hints, { release }: AscentEffort): number[] {
  const held = [...trial.point.keys()].filter((axis) => !free.includes(axis));
  if (release === "never" || !held.length) return [];
  const lagrangian = lagrangianAt(assess, trial, free, gaugeOf(hints));
  const gains = (other: Trial): boolean =>
    lagrangian ? lagrangian(other) > lagrangian(trial) : isBetter(other, trial);
  // One multiplier cannot price two constraints.
  const cornered = trial.violations.filter((miss) => Math.abs(miss) < BINDING).length > 1;
  const edgeProbes = release === "closely" && trial.point.length === 1 ? [PROBE.edge, PROBE.kink] : [PROBE.edge];
  return held.filter((axis) => {
    const at = trial.point[axis];
    if (at % 1 === 0)
      return cornered || edgeProbes.some((step) => gains(assess(trial.point.with(axis, Math.abs(at - step)))));
    return [Math.min(1, at + PROBE.kink), Math.max(0, at - PROBE.kink)].some((to) =>
      gains(assess(trial.point.with(axis, to))),
    );
  });
}

/**
 * The peak near a trial, by an active-set method: an axis on an edge or a kink is held there while the others are
 * searched, and is released when a step away gains.
 */
export function ascend(assess: Assess, start: Trial, hints: Hints, effort: AscentEffort, ascent: Ascent): Trial {
  const watched = keepingBest(assess, start);
  let searched: number[] = [];
  for (let round = 0, from = start; round < ROUNDS && Number.isFinite(from.value); round++, from = watched.best()) {
    const { point } = from;
    const inside = freeAxes(hints, point);
    const released = releasedAxes(assess, from, inside, hints, effort);
    const free = [...inside, ...released].sort((a, b) => a - b);
    if (free.every((axis) => searched.includes(axis))) break;
    searched = free;
    const origin = point.length === 1 ? watched.best() : from;
    const inner = { ...origin, point: free.map((axis) => origin.point[axis]) };
    const isKnown = (at: number[]): boolean =>
      Boolean(ascent.known?.some((peak) => distance(peak, withAxes(point, free, at)) < SAME_BASIN));
    searchLocally(restricted(watched, hints, point, free), inner, hints, effort, ascent, isKnown);
    if (free.length === point.length) break;
  }
  return watched.best();
}
