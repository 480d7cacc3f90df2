import type { Basis } from "../../../src/contracts/basis.js";
import type { CompoundPoisson, OneFirm } from "../model.js";
import { timeRate } from "../scales.js";
import { CELLS, gridEnd, marcher } from "./scale-function.js";

/** A barrier's dividends at the middle of each cell of an even grid. They show the whole curve, but carry no error. */
export interface BarrierSweep {
  levels: Float64Array;
  dividends: Float64Array;
  /** The levels at which the dividends have a local maximum, to the width of a cell, the highest first. */
  peaks: number[];
}

/**
 * Every barrier up to `end` at once. From a surplus x below the level b, the dividends are g(x) / g′(b), where g is the
 * value of keeping everything (Gerber 1969). They are NaN at levels that the surplus cannot rise to.
 */
export function barrierSweep(model: CompoundPoisson, basis: Basis, end = gridEnd(model, basis)): BarrierSweep {
  const width = end / CELLS;
  const slopes = marcher(model, width)(new Float64Array(CELLS), { atZero: 1, discount: timeRate(basis) }).map(
    (slope) => (Number.isFinite(slope) ? slope : Number.NaN),
  );
  const values = new Float64Array(CELLS).fill(1);
  for (let cell = 1; cell < CELLS; cell++) values[cell] = values[cell - 1] + width * slopes[cell - 1];
  const levels = new Float64Array(CELLS).map((_, cell) => (cell + 0.5) * width);
  const dividends = levels.map((level, cell) => {
    const kept = Math.min(level, model.surplus);
    const from = Math.floor(kept / width);
    return model.surplus - kept + (values[from] + slopes[from] * (kept - from * width)) / slopes[cell];
  });
  const peaks = [...levels.keys()]
    .filter((cell) => dividends[cell] > (dividends[cell - 1] ?? -Infinity) && !(dividends[cell] < dividends[cell + 1]))
    .sort((a, b) => dividends[b] - dividends[a]);
  return { levels, dividends, peaks: peaks.map((cell) => cell && levels[cell]) };
}

/** Among more claim sizes than this, the teeth are so fine that the highest lies beside the peak that a scan finds. */
const MOST_SIZES = 500;
const PEAKS = 3;
/** In cells of the sweep: how far from its peak the claim size that causes it may lie. */
const NEAR = 1.5;

/** On a short list of claims, the levels at which a barrier's dividends peak highest, by one sweep over all levels. */
export function barrierStarts(model: OneFirm, basis: Basis): number[] {
  if (model.type === "brownian") return [];
  const sizes = model.claims.atoms.values;
  if (sizes.length === 0 || sizes.length > MOST_SIZES) return [];
  const { peaks, levels } = barrierSweep(model, basis);
  const near = NEAR * (levels[1] - levels[0]);
  return peaks.slice(0, PEAKS).flatMap((peak) => [peak, ...sizes.filter((size) => Math.abs(size - peak) < near)]);
}
