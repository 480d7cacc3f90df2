import type { Basis } from "../../../src/contracts/basis.js";
import { firstIndex } from "../../../src/numerics/first-index.js";
import type { DividendPolicy } from "../dividend-policy.js";
import type { CompoundPoisson } from "../model.js";
import { timeRate } from "../scales.js";
import { CELLS, gridEnd, marcher } from "./scale-function.js";

/** Each band adds two parameters to the search that refines them, and later ones gain next to nothing. */
const MOST_BANDS = 4;
/** A slope must fall this far below 1 to count as a gain. */
const GAIN = 1e-7;

/** The policy of levels b0 ≤ a1 ≤ b1 ≤ …: keep below b0 and from each a to the b above it, else pay down to the b below. */
export function bandPolicy(levels: number[]): DividendPolicy {
  return { zones: levels.map((from, index) => (index % 2 ? { from, rate: 0 } : { from, payDownTo: from })) };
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
  const width = gridEnd(model, basis) / CELLS;
  const march = marcher(model, width);
  const slopes = march(new Float64Array(CELLS), { atZero: 1, discount });
  let barrier = lowestFrom(slopes, 0);
  const least = slopes[barrier];
  if (!(least > 0 && least < Infinity)) return [0];
  const levels = [barrier && (barrier + 0.5) * width];
  slopes.set(slopes.map((slope) => slope / least));

  const keepingFrom = (start: number, end = CELLS): Float64Array =>
    march(slopes.slice(), { atZero: 1 / least, discount }, start, end);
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
