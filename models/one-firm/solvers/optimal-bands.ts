import type { Basis } from "../../../src/contracts/basis.js";
import { firstIndex } from "../../../src/numerics/first-index.js";
import type { DividendPolicy } from "../dividend-policy.js";
import type { CompoundPoisson } from "../model.js";
import { flowScale, surplusScale, timeRate } from "../scales.js";

const CELLS = 1000;
const MOST_BANDS = 4;
/** A slope must fall this far below 1 to count as a gain. */
const GAIN = 1e-7;

/** The policy of levels b0 ≤ a1 ≤ b1 ≤ …: keep below b0 and from each a to the b above it, else pay down to the b below. */
export function bandPolicy(levels: number[]): DividendPolicy {
  return { zones: levels.map((from, index) => (index % 2 ? { from, rate: 0 } : { from, payDownTo: from })) };
}

/** Fills in, from a cell upward, the slopes of the value function where nothing is paid. It averages each cell's equation. */
function marcher(
  model: CompoundPoisson,
  discount: number,
  width: number,
): (slopes: Float64Array, atZero: number, from: number, to: number) => void {
  const { claims, claimRate, premium, interest } = model;
  const limited = Float64Array.from({ length: CELLS + 2 }, (_, node) => claims.limitedMean(node * width));
  const twice = limited.map((mean, node) => node * width * mean - claims.limitedSecondMoment(node * width) / 2);
  const kernel = twice.map((at, lag) => (claimRate * (twice[lag + 1] - (lag ? 2 * at - twice[lag - 1] : 0))) / width);
  return (slopes, atZero, from, to) => {
    let value = atZero + width * slopes.subarray(0, from).reduce((sum, slope) => sum + slope, 0);
    for (let cell = from; cell < to; cell++) {
      let loss = discount * value + (claimRate * atZero * (limited[cell + 1] - limited[cell])) / width;
      for (let source = 0; source < cell; source++) loss += slopes[source] * kernel[cell - source];
      const gain = premium + interest * (cell + 0.5) * width - (discount * width) / 2 - kernel[0];
      slopes[cell] = gain > 0 ? loss / gain : Infinity;
      value += width * slopes[cell];
    }
  };
}

function lowestFrom(slopes: Float64Array, from: number): number {
  let lowest = from;
  for (let cell = from; cell < CELLS; cell++) if (slopes[cell] < slopes[lowest]) lowest = cell;
  return lowest;
}

/**
 * The levels of the band strategy that pays the most, to the width of a grid cell, by the construction of Gerber (1969).
 * The first barrier is where the value of keeping everything has its least slope. While paying down to the last barrier
 * can be bettered higher up, the next band starts at the lowest surplus from which the slope comes back to 1.
 */
export function optimalBands(model: CompoundPoisson, basis: Basis): number[] {
  const discount = timeRate(basis);
  const scale = surplusScale(model, basis);
  const width = (scale * (10 + 4 * Math.log1p(flowScale(model, basis) / (discount * scale)))) / CELLS;
  const march = marcher(model, discount, width);
  const slopes = new Float64Array(CELLS);
  march(slopes, 1, 0, CELLS);
  let barrier = lowestFrom(slopes, 0);
  const least = slopes[barrier];
  if (!(least > 0 && least < Infinity)) return [0];
  const levels = [barrier && (barrier + 0.5) * width];
  slopes.set(slopes.map((slope) => slope / least));

  const keepingFrom = (start: number, end = CELLS): Float64Array => {
    const trial = slopes.slice();
    march(trial, 1 / least, start, end);
    return trial;
  };
  while (levels.length < 2 * MOST_BANDS - 1) {
    slopes.fill(1, barrier + 1);
    let better = barrier + 1;
    while (better < CELLS && !(keepingFrom(better, better + 1)[better] < 1 - GAIN)) better++;
    if (better >= CELLS) break;
    const after = barrier + 1;
    const start =
      after +
      firstIndex(better - after, (offset) =>
        keepingFrom(after + offset).some((slope, cell) => cell >= after && slope < 1 - GAIN),
      );
    slopes.set(keepingFrom(start));
    barrier = lowestFrom(slopes, start);
    levels.push(start * width, (barrier + 0.5) * width);
  }
  return levels;
}
