import { freeAxes } from "./ascend.js";
import { type Beam, tryKinks } from "./kinks.js";
import { lagrangianAt } from "./lagrangian.js";
import { gaugeOf, type Plan } from "./plan.js";
import { bestFirst, bestOf, distance, isBetter, type Remembering, type Trial } from "./problem.js";
import { scanLines, spacing } from "./scan.js";

/** A thorough search tries small kinks up to about twice a peak's level, and any other search only those beside it. */
const WIDE_BEAM: Beam = { largeReach: 1, reach: 0.1, samples: 32, width: 4 };
const NARROW_BEAM: Beam = { largeReach: 0.05, reach: 0.03, samples: 6, width: 1 };
/** Along a constraint the score is flat, and an edge or a kink may hold a peak by a hair. Steps this long look past that. */
const STRIDES = [0.05, 0.14];
/** A smaller relative gain is within what an ascent leaves anyway. */
const WORTH_A_HOP = 1e-5;

/**
 * Looks along the lines through a peak, and returns a point from which a higher one may be reached. Under a binding
 * constraint that is any point seen so far whose Lagrangian is higher, feasible or not.
 */
export function lookAround(assess: Remembering, peak: Trial, plan: Plan, tried: Trial[]): Trial | undefined {
  const { point } = peak;
  const { kinks, reach, dear } = plan;
  const gauge = gaugeOf(plan);
  const priced = point.length > 1 && reach !== "local";
  const free = freeAxes(plan, point);
  const lagrangian = priced ? lagrangianAt(assess, peak, free, gauge) : undefined;
  const ranked = (trials: Trial[]): Trial[] =>
    lagrangian ? trials.toSorted((a, b) => Math.sign(lagrangian(b) - lagrangian(a)) || 0) : bestFirst(trials);
  const beam = reach !== "thorough" ? NARROW_BEAM : dear ? { ...NARROW_BEAM, largeReach: 1 } : WIDE_BEAM;
  if (kinks) for (const axis of point.keys()) tryKinks(assess, point, axis, kinks(point, axis), beam, ranked);
  for (const axis of lagrangian ? point.keys() : []) {
    const strides = free.includes(axis)
      ? []
      : STRIDES.flatMap((stride) => [point[axis] - stride, point[axis] + stride]);
    for (const at of strides) if (at > 0 && at < 1) assess(point.with(axis, at));
  }
  if (point.length > 2 && reach === "thorough") scanLines(assess, point, plan);

  const margin = WORTH_A_HOP * Math.abs(peak.value);
  const best = bestOf(assess.trials());
  if (isBetter(best, { ...peak, value: peak.value + margin })) return best;
  if (!lagrangian) return undefined;
  // Beside a point that was tried, the Lagrangian is higher only because the frontier bends.
  const isNew = (trial: Trial): boolean =>
    tried.every((other) => distance(trial.point, other.point) > spacing(point.length) / 2) ||
    (freeAxes(plan, trial.point).length < free.length && !tried.includes(trial));
  const enough = lagrangian({ ...peak, value: peak.value + margin });
  return ranked(assess.trials().filter((trial) => lagrangian(trial) > enough)).find(isNew);
}
