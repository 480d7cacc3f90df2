import { lineSearch } from "./line-search.js";
import { type Assess, bestOf, isBetter, isFeasible, type Trial, worstViolation } from "./problem.js";

/** Values this close, relatively, are equal but for rounding. */
const TIE = 1e-11;
/** Beyond this many axes, edges far from the point are not tried and lines are not searched. */
const FEW_AXES = 4;
/** With more axes than that, an edge is tried from this near. */
const NEAR_EDGE = 0.01;
/** A step that is long against an engine's noise, and short against the width of a peak. */
export const SMALL_STEP = 1e-3;
/** The first steps along a constraint and back onto it. */
const SLIDE_STEP = { along: 0.02, back: 0.01 };
/** A constraint with less room than this may bind. */
const NEAR_LIMIT = 0.01;

function isAsGood(trial: Trial, best: Trial, tie: number): boolean {
  if (!isFeasible(trial) || !isFeasible(best)) return !isBetter(best, trial);
  return trial.value >= best.value || trial.value >= best.value - tie * Math.abs(best.value);
}

/**
 * Moves each coordinate to an edge where that costs nothing, so that a plateau is reported by its plainest point.
 * `preferredEdges` gives the edge to try first on each axis.
 */
export function snapToEdges(assess: Assess, start: Trial, preferredEdges: number[], tie = TIE): Trial {
  let best = start;
  preferredEdges.forEach((preferred, axis) => {
    for (const edge of [preferred, 1 - preferred]) {
      if (start.point.length > FEW_AXES && Math.abs(best.point[axis] - edge) > NEAR_EDGE) continue;
      const trial = assess(best.point.with(axis, edge));
      if (!isAsGood(trial, best, tie)) continue;
      best = trial;
      break;
    }
  });
  return best;
}

/** The axes in order of how much a small step along them changes the worst violation. */
function byLeverage(assess: Assess, trial: Trial, step: number): number[] {
  const leverage = trial.point.map((at, axis) =>
    Math.abs(worstViolation(assess(trial.point.with(axis, at + (at < 0.5 ? step : -step)))) - worstViolation(trial)),
  );
  return leverage.map((_, axis) => axis).sort((a, b) => leverage[b] - leverage[a]);
}

/** Finishes a local search with searches along the axes, which land exactly on edges and constraints. */
export function polish(assess: Assess, start: Trial, step: number, tolerance: number): Trial {
  const onEdge = (at: number): number => (at < step / 10 ? 0 : at > 1 - step / 10 ? 1 : at);
  const snapped = assess(start.point.map(onEdge));
  const nearLimit = worstViolation(start) > -NEAR_LIMIT;
  const axes =
    nearLimit && start.point.length > 1 ? byLeverage(assess, start, step) : start.point.map((_, axis) => axis);
  const free = axes.filter((axis) => onEdge(start.point[axis]) % 1 !== 0);
  const ordered = [...free, ...axes.filter((axis) => !free.includes(axis))];
  let best = snapped.value > -Infinity ? snapped : start;
  for (const axis of ordered) {
    if (axes.length > FEW_AXES && isFeasible(best)) break;
    best = lineSearch(assess, best, axis, step, tolerance);
  }
  return bestOf([best, start]);
}

/**
 * Follows a binding constraint to its best point: one axis holds the constraint while each other is searched in turn.
 * A penalty method creeps along a constraint that is nearly level with the score, and stops short.
 */
export function slide(assess: Assess, start: Trial, tolerance: number): Trial {
  const dimensions = start.point.length;
  if (dimensions < 2 || dimensions >= FEW_AXES || Math.abs(worstViolation(start)) > NEAR_LIMIT) return start;
  const axes = byLeverage(assess, start, SMALL_STEP);
  const lever = axes.find((axis) => start.point[axis] % 1 !== 0) ?? axes[0];
  let best = start;
  const held: Assess = (point) => {
    const trial = lineSearch(
      assess,
      assess(point.with(lever, best.point[lever])),
      lever,
      SLIDE_STEP.back,
      tolerance / 10,
    );
    best = bestOf([best, trial]);
    return trial;
  };
  for (const axis of axes) if (axis !== lever) lineSearch(held, best, axis, SLIDE_STEP.along, tolerance);
  return best;
}
