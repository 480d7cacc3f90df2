import { anchoredAt, bestPointOf, type LocalModel, stepTo, TRUSTED } from "./local-model.js";
import { type Assess, bestOf, isFeasible, type Trial, worstViolation } from "./problem.js";

const ROUNDS = 5;

/**
 * Moves a trial onto the constraints that bind, with at most `room` to spare, at one call a round: the chord method. The
 * model gives the slopes, and may come from a cheaper assessment than `assess`.
 */
export function calibrate(assess: Assess, model: LocalModel, start: Trial, room: number): Trial {
  let [current, best, margin] = [start, start, room / 2];
  for (let round = 0; round < ROUNDS && Number.isFinite(current.value); round++) {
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
