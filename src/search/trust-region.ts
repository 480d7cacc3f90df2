import {
  anchoredAt,
  bestPointOf,
  calibrate,
  fitModel,
  type Gauge,
  type LocalModel,
  stepTo,
  TRUSTED,
} from "./local-model.js";
import {
  type Assess,
  distance,
  isFeasible,
  keepingBest,
  lossAt,
  type Precision,
  roomAt,
  type Trial,
  worstViolation,
} from "./problem.js";
import { valueAt } from "./quadratic.js";

const MOST_MODELS = 20;
/** A stencil wider than this would span several peaks. */
const WIDEST = 0.15;
/** What the radius is divided by after a step that failed, and at most after one that did not. */
const SHRINKAGE = { failure: 4, most: 8 };
/** Central differences over a radius r misplace a peak by about this times r². */
const SKEWNESS = 3;
/** A step that gains within this share of what the model promised confirms the model. */
const AGREEMENT = 0.5;
/** An exact penalty must exceed the multipliers (Han 1977). It falls only slowly, or two models could undo each other's steps. */
const PENALTY = { overMultiplier: 2, decay: 4 };
/** No gain in the score pays for a step that adds this much to the violation. */
const MOST_FURTHER_MISS = 0.5;
/** A step that is this share of the longest allowed was cut short by the trust region. */
const AT_BOUNDARY = 0.9;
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

/** What came of a model's step. */
interface Step {
  /** The best of that step, the stencil and the centre. */
  next: Trial;
  /** In the gauged score, less the penalty. */
  gain: number;
  promised: number;
  agrees: boolean;
  penalty: number;
}

/** Tries a model's best point, and judges it by the score less an exact penalty. */
function stepOf(assess: Assess, model: LocalModel, gauge: Gauge, leastPenalty: number, negligible: number): Step {
  const { centre, stencil, score, violations } = model;
  const { point, multiplier } = bestPointOf(model);
  const penalty = Math.max(leastPenalty, PENALTY.overMultiplier * multiplier);
  const missOf = (misses: number[]): number => Math.max(0, ...misses);
  const gainAt = (gauged: number, misses: number[]): number =>
    gauged - score.constant - penalty * (missOf(misses) - missOf(centre.violations));
  const gainOf = (trial: Trial): number =>
    trial.value === -Infinity || missOf(trial.violations) > missOf(centre.violations) + MOST_FURTHER_MISS
      ? -Infinity
      : gainAt(gauge(trial.value), trial.violations);
  const move = stepTo(model, point);
  const promised = gainAt(
    valueAt(score, move),
    violations.map((fit) => valueAt(fit, move)),
  );

  let trial = assess(point);
  // A second-order correction, for a step that only the bend of a constraint has spoilt (Fletcher 1982).
  if (trial.value > -Infinity && worstViolation(trial) > 0 && gainOf(trial) < AGREEMENT * promised - negligible)
    trial = assess(bestPointOf(anchoredAt(model, trial, 0)).point);
  const next = [trial, ...stencil].reduce((best, other) => (gainOf(other) > gainOf(best) ? other : best), centre);
  const agrees = Math.abs(gainOf(trial) - promised) <= AGREEMENT * Math.abs(promised) + negligible;
  return { next, gain: gainOf(next), promised, agrees, penalty };
}

/**
 * A nearby peak under the constraints, by sequential quadratic programming on interpolated models within a trust region
 * (Conn, Scheinberg and Vicente 2009). `smooth` is false when the models never came to agree with the function, as at a
 * kink, so that the point may be short of the peak. It stops early on coming to a point that `isKnown`.
 */
export function trustRegion(
  assess: Assess,
  start: Trial,
  { step, tolerance, noise = 0 }: Precision,
  gauge: Gauge,
  isKnown: (point: number[]) => boolean = () => false,
): { trial: Trial; smooth: boolean } {
  const watched = keepingBest(assess, start);
  const fineEnough = Math.sqrt(tolerance / SKEWNESS);
  const visited = [start];
  let [centre, radius, penalty, smooth, lends] = [start, Math.min(WIDEST, step), 0, false, false];
  let last: LocalModel | undefined;

  for (let count = 0; count < MOST_MODELS && radius >= tolerance && !smooth; count++) {
    const model = fitModel(watched, centre, radius, gauge, lends ? last : undefined);
    if (!model) {
      radius /= SHRINKAGE.failure;
      continue;
    }
    const negligible = Math.abs(gauge(centre.value * (1 + Math.max(noise, lossAt(tolerance)))) - gauge(centre.value));
    const { next, gain, promised, agrees, ...rest } = stepOf(
      watched,
      model,
      gauge,
      penalty / PENALTY.decay,
      negligible,
    );
    if (next.value === Infinity && isFeasible(next)) return { trial: next, smooth: true };
    if (agrees && isKnown(next.point)) return { trial: watched.best(), smooth: true };
    const moved = distance(next.point, centre.point);
    const gains =
      gain > negligible && visited.every(({ point }) => distance(point, next.point) > radius / SHRINKAGE.most);
    const heldBack = gains && moved > AT_BOUNDARY * TRUSTED * radius;
    const kinked = showsKink(model, last, negligible);
    if (kinked && radius <= fineEnough && !gains) break;
    smooth = agrees && !heldBack && radius <= fineEnough && !kinked;
    lends = agrees && !lends && next.point.length >= MANY_AXES;

    if (heldBack && gain > AGREEMENT * promised) radius = Math.min(WIDEST, 2 * radius);
    else if (!agrees) radius /= gains ? 2 : SHRINKAGE.failure;
    else
      radius = Math.max(radius / SHRINKAGE.most, Math.min(radius / 2, Math.max(fineEnough, moved / SHRINKAGE.failure)));
    [centre, last, penalty] = [next, model, rest.penalty];
    visited.push(next);
  }
  if (last && worstViolation(centre) > -last.radius)
    calibrate(watched, last, centre, Math.max(noise, roomAt(tolerance)));
  return { trial: watched.best(), smooth };
}
