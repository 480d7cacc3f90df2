import { freeAxes } from "./ascend.js";
import type { Effort } from "./effort.js";
import { gaugeOf, type Hints } from "./hints.js";
import { tryKinks } from "./kinks.js";
import { type Lagrangian, lagrangianAt } from "./lagrangian.js";
import { type Assess, bestFirst, bestOf, type Cached, distance, isBetter, type Trial } from "./problem.js";
import { scanLines, spacing } from "./scan.js";

/** Along a constraint the score is flat, and an edge or a kink may hold a peak by a hair. Steps this long look past that. */
const STRIDES = [0.05, 0.14];
/** A smaller relative gain is within what an ascent leaves anyway. */
const WORTH_A_HOP = 1e-5;

function rankedBy(lagrangian: Lagrangian): (trials: Trial[]) => Trial[] {
  return (trials) => trials.toSorted((a, b) => Math.sign(lagrangian(b) - lagrangian(a)) || 0);
}

/** Takes long steps along the axes that an edge or a kink holds. */
function strideAway(assess: Assess, point: number[], free: number[]): void {
  for (const [axis, from] of point.entries()) {
    if (free.includes(axis)) continue;
    for (const at of STRIDES.flatMap((stride) => [from - stride, from + stride]))
      if (at > 0 && at < 1) assess(point.with(axis, at));
  }
}

/** The best trial, feasible or not, that would beat `peak` once moved onto the constraint, and is in a new place. */
function betterOnLimit(
  trials: Trial[],
  peak: Trial,
  lagrangian: Lagrangian,
  hints: Hints,
  tried: Trial[],
): Trial | undefined {
  const { length: freeAtPeak } = freeAxes(hints, peak.point);
  // Beside a point that was tried, the Lagrangian is higher only because the frontier bends.
  const isNew = (trial: Trial): boolean =>
    tried.every(({ point }) => distance(trial.point, point) > spacing(point.length) / 2) ||
    (freeAxes(hints, trial.point).length < freeAtPeak && !tried.includes(trial));
  const enough = lagrangian(peak);
  return rankedBy(lagrangian)(trials.filter((trial) => lagrangian(trial) > enough)).find(isNew);
}

/** Looks along the lines through a peak, and returns a point from which a higher one may be reached. */
export function lookAround(
  assess: Cached,
  peak: Trial,
  hints: Hints,
  { beam, around }: Effort,
  tried: Trial[],
): Trial | undefined {
  const { point, value } = peak;
  const { kinks } = hints;
  const free = freeAxes(hints, point);
  const lagrangian =
    point.length > 1 && around !== "kinks" ? lagrangianAt(assess, peak, free, gaugeOf(hints)) : undefined;
  const ranked = lagrangian ? rankedBy(lagrangian) : bestFirst;

  if (kinks) for (const axis of point.keys()) tryKinks(assess, point, axis, kinks(point, axis), beam, ranked);
  if (lagrangian) strideAway(assess, point, free);
  if (point.length > 2 && around === "lines") scanLines(assess, point, hints);

  const toBeat = { ...peak, value: value + WORTH_A_HOP * Math.abs(value) };
  const best = bestOf(assess.trials());
  if (isBetter(best, toBeat)) return best;
  return lagrangian && betterOnLimit(assess.trials(), toBeat, lagrangian, hints, tried);
}
