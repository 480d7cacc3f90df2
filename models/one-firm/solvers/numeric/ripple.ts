// What an inversion misses of ruin by a date. While a surplus has met only claims of fixed sizes, it stands at one of a few
// amounts, and the rate of ruin drops whenever one of those passes a claim size. The drops make a ripple in time, whose
// frequencies may lie far beyond the terms that settle the rest of the curve.
import { income, type OneFirm } from "../../model.js";
import type { Solved } from "../problems.js";

/** A lighter atom is one of so many that together they are smooth. */
const LEAST_WEIGHT = 0.002;
/** The terms that every inversion takes in full. */
const TERMS_TAKEN = 16;
/** The frequencies are followed up to this multiple of the lowest, in at most so many points. */
const SCAN = { reach: 40, points: 2000 };
/** The bound's constant, set against a solution in time on random lists of one to eight claim sizes. */
const FACTOR = 0.25;

/**
 * The ripple at a time, over the rate of ruin then. At the frequency θ × the premium, the share of the drops that are still
 * in step is |φ(θ)| exp(−λt (1 − Re φ(θ))), where φ is the characteristic function of the atoms. Twice integrated, they
 * count with 1 / θ².
 */
function rippleTime(model: OneFirm, time: number): number {
  if (model.type !== "compound-poisson") return 0;
  const { values, weights } = model.claims.atoms;
  const heavy: [size: number, weight: number][] = [];
  for (let at = 0; at < values.length; at++) if (weights[at] >= LEAST_WEIGHT) heavy.push([values[at], weights[at]]);
  const moment = (order: number): number => heavy.reduce((sum, [size, weight]) => sum + weight * size ** order, 0);
  const claims = model.claimRate * time;
  if (moment(1) === 0 || claims * (1 - moment(0)) > 25) return 0;
  const speed = Math.abs(income(model)) + Math.abs(model.interest) * model.surplus;
  const mean = moment(1) / moment(0);
  const spread = Math.sqrt((1 + claims) * moment(2));
  const lowest = Math.max((Math.PI * TERMS_TAKEN) / (speed * time), Math.PI / (2 * mean));
  const step = Math.max(1 / spread, (SCAN.reach * lowest) / SCAN.points);
  let integral = 0;
  for (let theta = lowest; theta < SCAN.reach * lowest; theta += Math.min(step, lowest / 4)) {
    let [re, im] = [0, 0];
    for (const [size, weight] of heavy) {
      re += weight * Math.cos(theta * size);
      im += weight * Math.sin(theta * size);
    }
    integral += (Math.hypot(re, im) * Math.exp(-claims * (1 - re)) * Math.min(step, lowest / 4)) / theta ** 2;
  }
  return (integral * spread) / (mean * speed) || 0;
}

/**
 * A bound on what the inversion misses of a chance of ruin by a time. The rarer the ruin, the more steeply its chance
 * rises with the time and falls with the surplus.
 */
export function rippleBound(model: OneFirm, time: number): ((chance: number) => number) | undefined {
  const share = rippleTime(model, time) / time;
  if (!(share > 1e-10)) return undefined;
  return (chance) => (chance > 0 ? FACTOR * share * chance * (1 - Math.log(Math.min(1, chance)) / 2) ** 2 : 0);
}

export function withRipple(solved: Solved | undefined, ripple?: (chance: number) => number): Solved | undefined {
  return solved && ripple ? { value: solved.value, error: solved.error + ripple(solved.value) } : solved;
}
