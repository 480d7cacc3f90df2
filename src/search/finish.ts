import { ascend, freeAxes, restricted } from "./ascend.js";
import { type AscentEffort, FINISHING } from "./effort.js";
import { gaugeOf, type Hints } from "./hints.js";
import { crossing } from "./line-search.js";
import { calibrate, fitModel } from "./local-model.js";
import { polish, SMALL_STEP } from "./polish.js";
import { type Assess, isFeasible, keepingBest, type Precision, type Trial, worstViolation } from "./problem.js";

/** Rounding hides the place of a smooth peak at about the square root of the machine's precision. */
const EXACT: Precision = { step: 2e-3, tolerance: 1e-7 };
/** A solver's answers place a peak to about five digits. */
const SOLVED: Precision = { step: 1e-3, tolerance: 2e-5 };
/** Slopes are taken over this radius, which is wide against a simulation's noise. A constraint keeps at most this room. */
const CALIBRATION = { radius: 0.02, room: 1e-3 };
/** More room than this is no noise of a simulation. */
const OVERSHOOT = 0.01;

/** Closes in on a peak of a function without noise. */
export function finishExactly(assess: Assess, peak: Trial, hints: Hints, effort: AscentEffort): Trial {
  return ascend(assess, peak, hints, effort, EXACT);
}

/** Closes in on the peak of the full answers, from that of the rough ones. */
export function finishInFull(full: Assess, peak: Trial, hints: Hints, noise: number): Trial {
  const best = ascend(full, full(peak.point), hints, FINISHING, { ...SOLVED, noise });
  return isFeasible(best) || !Number.isFinite(best.value) ? best : polish(full, best, SMALL_STEP, SMALL_STEP);
}

/** Slopes that were taken across a jump overshoot. Any room that they leave is given up again, on the line back. */
function backToLimit(full: Assess, inside: Trial, outside: Trial): Trial {
  if (worstViolation(inside) > -OVERSHOOT) return inside;
  const watched = keepingBest(full, inside);
  const at = (share: number): Trial =>
    share % 1
      ? watched(inside.point.map((from, axis) => from + share * (outside.point[axis] - from)))
      : [inside, outside][share];
  crossing(at, 0, 1, CALIBRATION.room);
  return watched.best();
}

/**
 * Where full answers are too expensive or too noisy for that: moves the rough peak only so far that its constraints hold,
 * and bind, in full. The rough violations are within `error` of the full ones.
 */
export function finishOnLimits(rough: Assess, full: Assess, peak: Trial, hints: Hints, error: number): Trial {
  const start = full(peak.point);
  const nearLimit = Math.abs(worstViolation(peak)) < error;
  if (!Number.isFinite(start.value) || !(nearLimit || (isFeasible(peak) && !isFeasible(start)))) return start;
  const watched = keepingBest(full, start);
  const free = freeAxes(hints, peak.point);
  const inner = (trial: Trial): Trial => ({ ...trial, point: free.map((axis) => trial.point[axis]) });
  const [roughly, inFull] = [rough, watched].map((assess) => restricted(assess, hints, peak.point, free));
  const model = free.length ? fitModel(roughly, inner(peak), CALIBRATION.radius, gaugeOf(hints)) : undefined;
  if (model) calibrate(inFull, model, inner(start), CALIBRATION.room);
  const near = isFeasible(watched.best()) ? watched.best() : polish(full, watched.best(), SMALL_STEP, SMALL_STEP);
  return isFeasible(near) && !isFeasible(start) && start.value > near.value ? backToLimit(full, near, start) : near;
}
