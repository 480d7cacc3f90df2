import { type Assess, isFeasible, keepingBest, type Precision, type Trial, worstViolation } from "./problem.js";

/**
 * A local minimizer without bounds. It starts at the origin, where a step of 1 is a sensible first move, and stops at
 * about `tolerance` from a minimum or after about `calls` calls. It returns nothing: the caller watches the calls.
 */
export type Optimizer = (
  cost: (point: number[]) => number,
  dimensions: number,
  limits: { tolerance: number; calls: number },
) => void;

interface Limits extends Precision {
  /** The most calls in one run of the optimizer, for each axis. */
  calls: number;
}

const ROUNDS = 6;
/** The cost of an unusable point, kept finite for the optimizers' arithmetic. */
const HUGE = 1e9;
/** The first makes a miss of 20% cost as much as the whole score. It grows each round, and faster after one that strayed. */
const PENALTY_PARAMETER = { first: 50, growth: 5, growthAfterStraying: 30 };
/** Each round starts nearer to the peak, with a step this much shorter. */
const STEP_SHRINKAGE = 3;
/** In tolerances: the shortest first step, and the change in a constraint below which the multipliers have settled. */
const SETTLED = 10;
/** A round that ends this far outside a constraint has run off after an unbounded score, and is done again. */
const STRAYED = 0.2;

/** Folds the real line onto [0, 1], so that a peak on an edge becomes a smooth peak like any other. */
const fold = (angle: number): number => Math.sin(angle) ** 2;
const unfold = (position: number): number => Math.asin(Math.sqrt(position));

/** Runs the optimizer once, within the cube, and returns the trial of least cost. */
function descend(
  assess: Assess,
  cost: (trial: Trial) => number,
  start: Trial,
  optimizer: Optimizer,
  limits: Limits,
): Trial {
  const origin = start.point.map(unfold);
  let best = { trial: start, cost: cost(start) };
  function costAt(offsets: number[]): number {
    const moved = (position: number, axis: number): number =>
      offsets[axis] ? fold(origin[axis] + limits.step * offsets[axis]) : position;
    const trial = assess(start.point.map(moved));
    const value = Math.min(HUGE, cost(trial));
    if (value < best.cost) best = { trial, cost: value };
    return value / limits.step ** 2;
  }
  optimizer(costAt, origin.length, { tolerance: limits.tolerance / limits.step, calls: limits.calls * origin.length });
  return best.trial;
}

/**
 * A nearby peak under the constraints, by the augmented Lagrangian method (Hestenes 1969; Powell 1969). It
 * returns the point that the method converged to, which may miss a constraint by a hair, and the best point seen.
 */
export function augmentedLagrangian(assess: Assess, start: Trial, optimizer: Optimizer, limits: Limits): Trial[] {
  const watched = keepingBest(assess, start);
  // Scores such as lifetime span many orders of magnitude, and asinh grows like a logarithm.
  const scale = Math.abs(start.value) || 1;
  let multipliers = start.violations.map(() => 0);
  let [current, penalty, step] = [start, PENALTY_PARAMETER.first, limits.step];
  const nextMultiplier = (trial: Trial, index: number): number =>
    Math.max(0, multipliers[index] + penalty * trial.violations[index]);
  const cost = (trial: Trial): number =>
    trial.value === -Infinity
      ? Infinity
      : multipliers.reduce(
          (sum, _, index) => sum + nextMultiplier(trial, index) ** 2 / (2 * penalty),
          -Math.asinh(Math.min(Number.MAX_VALUE, trial.value / scale)),
        );

  for (let round = 0; round < ROUNDS; round++) {
    const reached = descend(watched, cost, current, optimizer, { ...limits, step });
    if (worstViolation(reached) > STRAYED + Math.max(0, worstViolation(watched.best()))) {
      [current, penalty] = [watched.best(), PENALTY_PARAMETER.growthAfterStraying * penalty];
      continue;
    }
    current = reached;
    const next = multipliers.map((_, index) => nextMultiplier(current, index));
    const gap = Math.max(0, ...next.map((multiplier, index) => Math.abs(multiplier - multipliers[index]) / penalty));
    if (gap < SETTLED * limits.tolerance) break;
    [multipliers, penalty, step] = [
      next,
      PENALTY_PARAMETER.growth * penalty,
      Math.max(step / STEP_SHRINKAGE, SETTLED * limits.tolerance),
    ];
  }
  return isFeasible(current) ? [watched.best()] : [current, watched.best()];
}
