import { polish } from "./polish.js";
import { type Assess, bestOf, isFeasible, type Trial, worstViolation } from "./problem.js";

const ROUNDS = 4;
/** How far inside a constraint the first round aims. Each later round aims twice as far. */
const MARGIN = 1e-3;

/**
 * Moves a point that a cheap assessment put on a constraint to where a costly one puts it, in a few costly calls. Each
 * round shifts the cheap violations to match the costly ones at the last point, and polishes on those.
 */
export function calibrate(cheap: Assess, costly: Assess, start: Trial): Trial {
  let current = costly(start.point);
  let best = current;
  for (let round = 0; round < ROUNDS && Number.isFinite(current.value); round++) {
    const margin = MARGIN * 2 ** round;
    if (isFeasible(current) && worstViolation(current) > -4 * margin) break;
    const shifts = cheap(current.point).violations.map((miss, index) => current.violations[index] - miss + margin);
    const shifted: Assess = (point) => {
      const trial = cheap(point);
      return { ...trial, violations: trial.violations.map((miss, index) => miss + (shifts[index] ?? 0)) };
    };
    current = costly(polish(shifted, shifted(current.point), 1e-3, 1e-3).point);
    best = bestOf([best, current]);
  }
  return best;
}
