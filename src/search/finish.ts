import { ascend, freeAxes, restricted } from "./ascend.js";
import { calibrate } from "./calibrate.js";
import { fitModel } from "./local-model.js";
import { gaugeOf, type Plan } from "./plan.js";
import { polish, SMALL_STEP } from "./polish.js";
import { type Assess, isFeasible, keepingBest, type Precision, type Trial, worstViolation } from "./problem.js";

/** Rounding hides the place of a smooth peak at about the square root of the machine's precision. */
const EXACT: Precision = { step: 2e-3, tolerance: 1e-7 };
/** A solver's answers place a peak to about five digits. */
const SOLVED: Precision = { step: 1e-3, tolerance: 2e-5 };
/** Slopes are taken over this radius, which is wide against a simulation's noise. A constraint keeps at most this room. */
const CALIBRATION = { radius: 0.02, room: 1e-3 };

/** Closes in on a peak of a function without noise. */
export function finishExactly(assess: Assess, peak: Trial, plan: Plan): Trial {
  return ascend(assess, peak, plan, EXACT);
}

/** Closes in on the peak of a costly function, from that of a cheap one like it. */
export function finishInFull(costly: Assess, peak: Trial, plan: Plan, noise: number): Trial {
  const best = ascend(costly, costly(peak.point), plan, { ...SOLVED, noise, finishing: true });
  return isFeasible(best) || !Number.isFinite(best.value) ? best : polish(costly, best, SMALL_STEP, SMALL_STEP);
}

/**
 * For a function too costly or too noisy for that: moves the peak of the cheap one only so far that its constraints hold,
 * and bind, on the costly one. The cheap violations are within `error` of the costly ones.
 */
export function finishOnLimits(cheap: Assess, costly: Assess, peak: Trial, plan: Plan, error: number): Trial {
  const start = costly(peak.point);
  const nearLimit = Math.abs(worstViolation(peak)) < error;
  if (!Number.isFinite(start.value) || !(nearLimit || (isFeasible(peak) && !isFeasible(start)))) return start;
  const watched = keepingBest(costly, start);
  const free = freeAxes(plan, peak.point);
  const inner = (trial: Trial): Trial => ({ ...trial, point: free.map((axis) => trial.point[axis]) });
  const [rough, full] = [cheap, watched].map((assess) => restricted(assess, plan, peak.point, free));
  const model = free.length ? fitModel(rough, inner(peak), CALIBRATION.radius, gaugeOf(plan)) : undefined;
  if (model) calibrate(full, model, inner(start), CALIBRATION.room);
  return isFeasible(watched.best()) ? watched.best() : polish(costly, watched.best(), SMALL_STEP, SMALL_STEP);
}
