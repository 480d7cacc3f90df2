import type { Gauge } from "./local-model.js";
import { SMALL_STEP } from "./polish.js";
import { type Assess, type Trial, worstViolation } from "./problem.js";
import { dot } from "./quadratic.js";

/** A constraint with less room than this, or missed by less, is taken to bind. */
export const BINDING = 0.05;
/** Room under a constraint is credited up to this, and a larger miss is beyond what a multiplier can price. */
const PRICED = { room: 0.3, miss: 1 };

export type Lagrangian = (trial: Trial) => number;

/** The price of the worst violation at a trial, by least squares along the `free` axes. There is none unless it binds. */
export function multiplierAt(assess: Assess, trial: Trial, free: number[], gauge: Gauge): number | undefined {
  if (Math.abs(worstViolation(trial)) > BINDING) return undefined;
  const probes = free
    .map((axis) => assess(trial.point.with(axis, trial.point[axis] + (trial.point[axis] < 0.5 ? 1 : -1) * SMALL_STEP)))
    .filter(({ value }) => Number.isFinite(value));
  const gains = probes.map(({ value }) => gauge(value) - gauge(trial.value));
  const misses = probes.map((probe) => worstViolation(probe) - worstViolation(trial));
  const multiplier = dot(gains, misses) / dot(misses, misses);
  return multiplier > 0 && multiplier < Infinity ? multiplier : undefined;
}

/** The score less the worst violation at its price. It tells what a point would be worth once moved onto the constraint. */
export function lagrangianAt(assess: Assess, trial: Trial, free: number[], gauge: Gauge): Lagrangian | undefined {
  const multiplier = multiplierAt(assess, trial, free, gauge);
  if (multiplier === undefined) return undefined;
  return (other) =>
    worstViolation(other) > PRICED.miss
      ? -Infinity
      : gauge(other.value) - multiplier * Math.max(-PRICED.room, worstViolation(other));
}
