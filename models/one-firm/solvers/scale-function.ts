// The value of keeping everything, on an even grid. Its slope gives every barrier's value at once, and the optimal bands.
// The finite elements value one policy far more accurately; this scheme exists because it can be marched from any cell
// on, over slopes that a construction has overwritten, and because an even grid needs only one row of claim integrals.
import type { Basis } from "../../../src/contracts/basis.js";
import type { CompoundPoisson } from "../model.js";
import { flowScale, surplusScale, timeRate } from "../scales.js";

/** A march takes about a millisecond on this many cells, and places a level to a thirtieth of the surplus scale. */
export const CELLS = 1000;

/** A surplus beyond every level worth paying at: a few times the optimal barrier of the diffusion approximation. */
export function gridEnd(model: CompoundPoisson, basis: Basis): number {
  const scale = surplusScale(model, basis);
  return scale * (10 + 4 * Math.log1p(flowScale(model, basis) / (timeRate(basis) * scale)));
}

/** Fills in, from one cell up to another, the slopes of a solution with a value at 0 and a discount. */
export type March = (
  slopes: Float64Array,
  problem: { atZero: number; discount: number },
  from?: number,
  to?: number,
) => Float64Array;

/** The solution is linear on each cell, and the equation is averaged over it. */
export function marcher({ claims, claimRate, premium, interest }: CompoundPoisson, width: number): March {
  const limited = new Float64Array(CELLS + 2).map((_, node) => claims.limitedMean(node * width));
  const twice = limited.map((mean, node) => node * width * mean - claims.limitedSecondMoment(node * width) / 2);
  const kernel = twice.map((at, lag) => (claimRate * (twice[lag + 1] - (lag ? 2 * at - twice[lag - 1] : 0))) / width);
  return (slopes, { atZero, discount }, from = 0, to = CELLS) => {
    let value = atZero;
    for (let cell = 0; cell < from; cell++) value += width * slopes[cell];
    for (let cell = from; cell < to; cell++) {
      let loss = discount * value + (claimRate * atZero * (limited[cell + 1] - limited[cell])) / width;
      for (let source = 0; source < cell; source++) loss += slopes[source] * kernel[cell - source];
      const gain = premium + interest * (cell + 0.5) * width - (discount * width) / 2 - kernel[0];
      slopes[cell] = gain > 0 ? loss / gain : Infinity;
      value += width * slopes[cell];
    }
    return slopes;
  };
}
