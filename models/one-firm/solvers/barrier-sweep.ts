import type { Basis } from "../../../src/contracts/basis.js";
import type { CompoundPoisson } from "../model.js";
import { timeRate } from "../scales.js";
import { CELLS, gridEnd, marcher } from "./scale-function.js";

/** A barrier's metrics at the middle of each cell of an even grid. They show the whole curve, but carry no error. */
export interface BarrierSweep {
  levels: Float64Array;
  dividends: Float64Array;
  lifetimes: Float64Array;
  /** The levels at which the dividends have a local maximum, to the width of a cell, the highest first. */
  peaks: number[];
}

/** The function with some slopes and a value at 0, at any surplus on the grid. */
function integral(slopes: Float64Array, atZero: number, width: number): (surplus: number) => number {
  const values = new Float64Array(CELLS).fill(atZero);
  for (let cell = 1; cell < CELLS; cell++) values[cell] = values[cell - 1] + width * slopes[cell - 1];
  return (surplus) => {
    const cell = Math.floor(surplus / width);
    return values[cell] + slopes[cell] * (surplus - cell * width);
  };
}

/**
 * Every barrier up to `end` at once. From a surplus x below the level b, the dividends are g(x) / g′(b), where g is the
 * value of keeping everything (Gerber 1969). A lifetime is a particular solution, plus the multiple of the undiscounted g
 * that makes its slope at b vanish. Both are NaN at levels that the surplus cannot rise to.
 */
export function barrierSweep(model: CompoundPoisson, basis: Basis, end = gridEnd(model, basis)): BarrierSweep {
  const width = end / CELLS;
  const march = marcher(model, width);
  function solved(problem: Parameters<typeof march>[1]) {
    const slopes = march(new Float64Array(CELLS), problem).map((slope) =>
      Number.isFinite(slope) ? slope : Number.NaN,
    );
    return { slopes, at: integral(slopes, problem.atZero, width) };
  }
  const discounted = solved({ atZero: 1, discount: timeRate(basis) });
  const levels = new Float64Array(CELLS).map((_, cell) => (cell + 0.5) * width);
  const kept = levels.map((level) => Math.min(level, model.surplus));
  const dividends = kept.map((start, cell) => model.surplus - start + discounted.at(start) / discounted.slopes[cell]);
  const peaks = [...levels.keys()]
    .filter((cell) => dividends[cell] > (dividends[cell - 1] ?? -Infinity) && !(dividends[cell] < dividends[cell + 1]))
    .sort((a, b) => dividends[b] - dividends[a]);
  return {
    levels,
    dividends,
    peaks: peaks.map((cell) => cell && levels[cell]),
    // It takes two more marches, which a search for the peaks does not need.
    get lifetimes() {
      const undiscounted = solved({ atZero: 1, discount: 0 });
      const particular = solved({ atZero: 0, discount: 0, perYear: 1 });
      return kept.map(
        (start, cell) =>
          particular.at(start) - (undiscounted.at(start) * particular.slopes[cell]) / undiscounted.slopes[cell],
      );
    },
  };
}
