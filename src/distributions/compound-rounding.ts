import type { Distribution } from "./distribution.js";

/** Claims rounded to the nodes of a grid, as `compoundMasses` takes them: the yearly number above each node from −1. */
export interface RoundedClaims {
  /** Each claim is split between its two neighbouring nodes. That keeps the mean, and adds variance. */
  keepingMean: Float64Array;
  /** Two further nodes take small negative shares, as in Fromm's (1968) scheme. That keeps the variance too. */
  keepingVariance: Float64Array;
}

/** Gives E[X^order] over one cell after another, each from the side of the law on which less cancels. */
function cellMoments(claims: Distribution, order: 1 | 2): (end: number) => number {
  const half = claims.above(order, 0) / 2;
  let [last, inTail] = [0, false];
  return (end) => {
    const next = inTail ? claims.above(order, end) : claims.below(order, end);
    const moment = inTail ? last - next : next - last;
    last = next;
    if (!inTail && next > half) [last, inTail] = [claims.above(order, end), true];
    return moment;
  };
}

/** Rounds claims to multiples of `step`. Those beyond the last of `cells` cells count as if they ended there. */
export function roundClaims(claimRate: number, claims: Distribution, step: number, cells: number): RoundedClaims {
  const keepingMean = new Float64Array(cells + 2);
  const keepingVariance = new Float64Array(cells + 2);
  const [firstMoment, secondMoment] = [cellMoments(claims, 1), cellMoments(claims, 2)];
  let survival = claims.survival(0);
  for (let cell = 0; cell < cells && claimRate * survival > 1e-22 * keepingMean[1]; cell++) {
    const end = (cell + 1) * step;
    const beyond = claims.survival(end);
    const mass = Math.max(0, survival - beyond);
    // The first two moments of a claim's place in the cell, from 0 to 1.
    const [first, second] = [firstMoment(end) / step, secondMoment(end) / step / step];
    const place = first - cell * mass;
    const square = second - cell * (first + place);
    const rate = claimRate * (beyond + place);
    const addedVariance = claimRate * Math.min(mass / 4, Math.max(0, place - square));
    keepingMean[cell + 1] = rate;
    keepingVariance[cell] += addedVariance / 4;
    keepingVariance[cell + 1] += rate;
    keepingVariance[cell + 2] -= addedVariance / 4;
    survival = beyond;
  }
  return { keepingMean, keepingVariance };
}
