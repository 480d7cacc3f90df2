import { type Box, maximizeQuadratic } from "./interior-point.js";
import { type Assess, bestOf, isFeasible, type Trial, worstViolation } from "./problem.js";
import { dividedBy, type Quadratic, spreadOf, valueAt } from "./quadratic.js";

/** A model is trusted this many times as far as its stencil reaches. */
export const TRUSTED = 2;
/** In radii. An interior-point method stops a little short of a bound that it means. */
const ON_BOUND = 1e-5;
const CALIBRATION_ROUNDS = 5;

/** A rising function of the score, in which it is nearer to a quadratic. */
export type Gauge = (value: number) => number;

/** Quadratics that interpolate the score and the violations around a trial. Their argument is the step in radii. */
export interface LocalModel {
  centre: Trial;
  radius: number;
  score: Quadratic;
  violations: Quadratic[];
  stencil: Trial[];
}

/**
 * Fits a model by finite differences over the whole radius, which see through an engine's noise (Kelley 2011). Beside an
 * edge or an unusable point, they are one-sided. `earlier` lends its mixed derivatives, which saves their points.
 */
export function fitModel(
  assess: Assess,
  centre: Trial,
  radius: number,
  gauge: Gauge,
  earlier?: LocalModel,
): LocalModel | undefined {
  const stencil: Trial[] = [];
  const figuresOf = (trial: Trial): number[] => [gauge(trial.value), ...trial.violations];
  const base = figuresOf(centre);
  function changesAt(step: number[]): number[] | undefined {
    const point = centre.point.map((at, axis) => at + radius * step[axis]);
    if (point.some((at) => at < 0 || at > 1)) return undefined;
    stencil.push(assess(point));
    const changes = figuresOf(stencil[stencil.length - 1]).map((figure, index) => figure - base[index]);
    return changes.every(Number.isFinite) ? changes : undefined;
  }

  const origin = centre.point.map(() => 0);
  const fits = base.map((constant) => ({ constant, gradient: [...origin], hessian: origin.map(() => [...origin]) }));
  const sides: number[] = [];
  for (const axis of origin.keys()) {
    const [up, down] = [1, -1].map((side) => changesAt(origin.with(axis, side)));
    const [side, near] = up ? [1, up] : [-1, down];
    const other = up && down ? -1 : 2 * side;
    const far = up && down ? down : near && changesAt(origin.with(axis, other));
    if (!near || !far) return undefined;
    sides.push(up && down && down[0] > up[0] ? -1 : side);
    fits.forEach(({ gradient, hessian }, index) => {
      hessian[axis][axis] = (2 * (far[index] / other - near[index] / side)) / (other - side);
      gradient[axis] = near[index] / side - (hessian[axis][axis] * side) / 2;
    });
  }
  const lent =
    earlier && [earlier.score, ...earlier.violations].map((fit) => dividedBy(fit, (earlier.radius / radius) ** 2));
  for (const row of origin.keys()) {
    for (let column = 0; column < row; column++) {
      const corner = origin.with(row, sides[row]).with(column, sides[column]);
      const changes = lent ? undefined : changesAt(corner);
      fits.forEach((fit, index) => {
        const mixed = changes && (base[index] + changes[index] - valueAt(fit, corner)) * sides[row] * sides[column];
        fit.hessian[row][column] = fit.hessian[column][row] = mixed ?? lent?.[index].hessian[row][column] ?? 0;
      });
    }
  }
  return { centre, radius, score: fits[0], violations: fits.slice(1), stencil };
}

export function stepTo({ centre, radius }: LocalModel, point: number[]): number[] {
  return point.map((at, axis) => (at - centre.point[axis]) / radius);
}

/** The model with its violations shifted to agree with a trial, and raised by a margin. */
export function anchoredAt(model: LocalModel, trial: Trial, margin: number): LocalModel {
  const step = stepTo(model, trial.point);
  const violations = model.violations.map((fit, index) => ({
    ...fit,
    constant: fit.constant + trial.violations[index] - valueAt(fit, step) + margin,
  }));
  return { ...model, violations };
}

/** The model's best point within its trust region, and what a unit of violation is worth there in the gauged score. */
export function bestPointOf(model: LocalModel, trusted = TRUSTED): { point: number[]; multiplier: number } {
  const { centre, radius, score } = model;
  const box: Box = centre.point.map((at) => [Math.max(-trusted, -at / radius), Math.min(trusted, (1 - at) / radius)]);
  const inReach = model.violations.filter((fit) => fit.constant + box.length * trusted ** 2 * spreadOf(fit) > 0);
  const scoreUnit = spreadOf(score) || Number.MIN_VALUE;
  const violationUnit = Math.max(0, ...inReach.map(spreadOf)) || 1;
  const { point, multiplier } = maximizeQuadratic(
    dividedBy({ ...score, constant: 0 }, scoreUnit),
    inReach.map((fit) => dividedBy(fit, violationUnit)),
    box,
  );
  const inCube = (at: number): number => (at < ON_BOUND * radius ? 0 : at > 1 - ON_BOUND * radius ? 1 : at);
  return {
    point: point.map((step, axis) => inCube(centre.point[axis] + radius * step)),
    multiplier: (multiplier * scoreUnit) / violationUnit,
  };
}

/**
 * Moves a trial onto the constraints that bind, with at most `room` to spare, at one call a round: the chord method. The
 * model gives the slopes, and may come from a cheaper assessment than `assess`.
 */
export function calibrate(assess: Assess, model: LocalModel, start: Trial, room: number): Trial {
  let [current, best, margin] = [start, start, room / 2];
  for (let round = 0; round < CALIBRATION_ROUNDS && Number.isFinite(current.value); round++) {
    const miss = worstViolation(current);
    if (miss <= 0 && miss > -room) break;
    const trusted = Math.max(...stepTo(model, current.point).map(Math.abs)) + TRUSTED;
    const next = assess(bestPointOf(anchoredAt(model, current, margin), trusted).point);
    best = bestOf([best, next]);
    if (isFeasible(next) && (isFeasible(current) ? best !== next : margin > room)) break;
    // A miss that does not shrink is the engine's noise, which only a wider margin gets past.
    if (worstViolation(next) > Math.abs(miss) / 2) margin = 2 * Math.max(margin, worstViolation(next));
    current = next;
  }
  return best;
}
