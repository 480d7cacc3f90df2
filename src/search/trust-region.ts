import { calibrate } from "./calibrate.js";
import { anchoredAt, bestPointOf, fitModel, type Gauge, type LocalModel, stepTo, TRUSTED } from "./local-model.js";
import {
  type Assess,
  distance,
  keepingBest,
  lossAt,
  type Precision,
  roomAt,
  type Trial,
  worstViolation,
} from "./problem.js";
import { valueAt } from "./quadratic.js";

const MOST_MODELS = 25;
/** A stencil wider than this would span several peaks. */
const WIDEST = 0.15;
/** What the radius is divided by after a step that failed, and at most after one that did not. */
const SHRINKAGE = { failure: 4, most: 8 };
/** Central differences over a radius r misplace a peak by about this times r². */
const SKEWNESS = 3;
/** A step that gains within this share of what the model promised confirms the model. */
const AGREEMENT = 0.5;
/** An exact penalty must exceed the multipliers (Han 1977). */
const PENALTY_OVER_MULTIPLIER = 2;
/** From this many axes on, mixed derivatives cost as many points as all the rest, and those of a good model are used twice. */
const MANY_AXES = 4;

/** The sum of a model's second differences along the axes. */
function curvatureOf({ score }: LocalModel): number {
  return score.hessian.reduce((sum, row, axis) => sum + Math.abs(row[axis]), 0);
}

/** Second differences shrink with the square of the radius at a smooth peak, and only with the radius across a kink. */
function showsKink(model: LocalModel, earlier: LocalModel | undefined, negligible: number): boolean {
  if (!earlier || earlier.radius < 2 * model.radius) return false;
  const smoothAtMost = curvatureOf(earlier) * (model.radius / earlier.radius) ** 1.5;
  return curvatureOf(model) > smoothAtMost + negligible / model.radius ** 0.5;
}

/**
 * A nearby peak under the constraints, by sequential quadratic programming on interpolated models within a trust region
 * (Conn, Scheinberg and Vicente 2009). `smooth` is false when the models never came to agree with the function, as at a
 * kink, so that the point may be short of the peak.
 */
export function trustRegion(
  assess: Assess,
  start: Trial,
  { step, tolerance, noise = 0 }: Precision,
  gauge: Gauge,
): { trial: Trial; smooth: boolean } {
  const watched = keepingBest(assess, start);
  const fineEnough = Math.sqrt(tolerance / SKEWNESS);
  let [centre, radius, smooth] = [start, Math.min(WIDEST, step), false];
  let last: LocalModel | undefined;
  let lends = false;

  for (let count = 0; count < MOST_MODELS && radius >= tolerance && !smooth; count++) {
    const model = fitModel(watched, centre, radius, gauge, lends ? last : undefined);
    if (!model) {
      radius /= SHRINKAGE.failure;
      continue;
    }
    const { point, multiplier } = bestPointOf(model);
    const penalized = (score: number, violations: number[]): number =>
      score - PENALTY_OVER_MULTIPLIER * multiplier * Math.max(0, ...violations);
    const gainOf = ({ value, violations }: Trial): number =>
      value === -Infinity
        ? value
        : penalized(gauge(value), violations) - penalized(gauge(centre.value), centre.violations);
    const move = stepTo(model, point);
    const missed = model.violations.map((fit) => valueAt(fit, move));
    const promised = penalized(valueAt(model.score, move), missed) - penalized(gauge(centre.value), centre.violations);
    const negligible = Math.abs(gauge(centre.value * (1 + Math.max(noise, lossAt(tolerance)))) - gauge(centre.value));

    let trial = watched(point);
    // A second-order correction, for a step that only the bend of a constraint has spoilt (Fletcher 1982).
    if (trial.value > -Infinity && worstViolation(trial) > 0 && gainOf(trial) < AGREEMENT * promised - negligible)
      trial = watched(bestPointOf(anchoredAt(model, trial, 0)).point);
    const agrees = Math.abs(gainOf(trial) - promised) <= AGREEMENT * promised + negligible;
    const next = [trial, ...model.stencil].reduce(
      (best, other) => (gainOf(other) > gainOf(best) ? other : best),
      centre,
    );
    const moved = distance(next.point, centre.point) / radius;
    const inside = moved < 0.9 * TRUSTED || gainOf(next) <= negligible;

    const kinked = showsKink(model, last, negligible);
    smooth = agrees && inside && radius <= fineEnough && !kinked;
    if (kinked && radius <= fineEnough && gainOf(next) <= negligible) break;
    lends = agrees && !lends && point.length >= MANY_AXES;
    if (!inside) radius = gainOf(next) > AGREEMENT * promised ? Math.min(WIDEST, 2 * radius) : radius;
    else if (agrees)
      radius = Math.max(
        radius / SHRINKAGE.most,
        Math.min(radius / 2, Math.max(fineEnough, (moved * radius) / SHRINKAGE.failure)),
      );
    else radius /= gainOf(next) > negligible ? 2 : SHRINKAGE.failure;
    [centre, last] = [next, model];
    if (centre.value === Infinity) return { trial: watched.best(), smooth: true };
  }
  if (last && worstViolation(centre) > -radius) calibrate(watched, last, centre, Math.max(noise, roomAt(tolerance)));
  return { trial: watched.best(), smooth };
}
