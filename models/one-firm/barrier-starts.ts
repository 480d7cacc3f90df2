import type { Basis } from "../../src/contracts/basis.js";
import type { OneFirm } from "./model.js";
import { barrierSweep } from "./solvers/barrier-sweep.js";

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
