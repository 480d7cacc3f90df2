import { maximize, type Sample } from "../numerics/maximize.js";
import { findRoot } from "../numerics/roots.js";
import { type Assess, isFeasible, keepingBest, roomAt, type Trial, worstViolation } from "./problem.js";

/** A violation that changes faster than this along an axis is taken to jump, and its root is not bisected further. */
const STEEPEST = 30;
/** In tolerances: the step that tells whether the score still rises at an end. */
const INWARD = 10;

/** The last feasible position between a feasible one and an infeasible one, with at most `room` under the constraint. */
export function crossing(at: (position: number) => Trial, inside: number, outside: number, room: number): number {
  let [last, beyond] = [inside, outside];
  // Where `at` is itself a search, it may answer otherwise when asked again.
  const misses = new Map<number, number>();
  function offCentre(position: number): number {
    const miss = misses.get(position) ?? worstViolation(at(position));
    misses.set(position, miss);
    if (miss <= 0) last = position;
    else beyond = position;
    return miss <= 0 && miss > -room ? 0 : miss + room / 2;
  }
  const [near, far] = [inside, outside].map(offCentre);
  if (near >= 0) return inside;
  if (far <= 0) return outside;
  // The root finder would begin by bisecting, and violations are nearly linear.
  const secant = inside + ((outside - inside) * near) / (near - far);
  if (Number.isFinite(far) && offCentre(secant) === 0) return last;
  findRoot(offCentre, beyond, last, room / STEEPEST);
  return last;
}

/**
 * The best point near `start` along one axis: at a peak, on an end of the axis, or exactly on a constraint. When none
 * is feasible it returns the one that comes nearest. A peak that is expected to be `smooth` is trusted to parabolas.
 */
export function lineSearch(
  assess: Assess,
  start: Trial,
  axis: number,
  firstStep: number,
  tolerance: number,
  smooth = false,
): Trial {
  const watched = keepingBest(assess, start);
  const at = (position: number): Trial => watched(start.point.with(axis, Math.min(1, Math.max(0, position))));
  const here = (): number => watched.best().point[axis];

  // Walk uphill in growing steps, until the best point has a worse one, or an end, on each side.
  const ends = [here(), here()];
  for (const side of [1, 0]) {
    for (let step = firstStep, from = Number.NaN; from !== here(); step *= 2) {
      from = here();
      ends[side] = at(side ? from + step : from - step).point[axis];
      if (from !== here()) ends[1 - side] = from;
    }
    if (here() !== start.point[axis]) break;
  }

  if (!isFeasible(watched.best())) {
    maximize((position) => -Math.max(0, worstViolation(at(position))), ends[0], ends[1], tolerance, here());
    if (!isFeasible(watched.best())) return watched.best();
  }

  const inside = here();
  const [low, high] = ends.map((end) => (isFeasible(at(end)) ? end : crossing(at, inside, end, roomAt(tolerance))));

  // A best point on an end stays there unless a small step inward gains.
  const before = here();
  if (before === low || before === high) {
    at(before + (before === low ? 1 : -1) * Math.min(INWARD * tolerance, (high - low) / 2));
    if (here() === before) return watched.best();
  }
  const worth = (position: number): number => (isFeasible(at(position)) ? at(position).value : -Infinity);
  const sample = (x: number): Sample => ({ x, value: worth(x) });
  maximize(worth, low, high, tolerance, here(), smooth ? [sample(low), sample(high)] : undefined);
  return watched.best();
}
