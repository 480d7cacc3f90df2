import type { Estimate } from "../../contracts/estimate.js";

/** What the table of the claims and rounding leave of a value, relatively. */
const TABLE_ERROR = 1e-8;

/** No refinement is spent on an error in a probability that is smaller than this. */
export const SMALL_CHANCE = 1e-14;

/** Richardson's step for a method of second order. In logarithms, since an error in a rate of decay multiplies. */
function limitOf(coarse: number, fine: number): number {
  const ratio = fine / coarse;
  return ratio > 0 && ratio < Infinity ? fine * Math.cbrt(ratio) : fine;
}

/**
 * The limit of some values on meshes that are halved each time. The error is the limit's last change, which also holds
 * where the order is only one; an earlier change guards against two meshes that agree by chance.
 */
export function extrapolated(values: number[]): Estimate {
  const limits = values.map((value, level) => (level ? limitOf(values[level - 1], value) : value)).toReversed();
  const [value, before = Infinity, earlier = before] = limits;
  const change = Math.max(Math.abs(value - before), Math.abs(before - earlier) / (values.length > 3 ? 4 : 16) || 0);
  return { value, error: change + TABLE_ERROR * Math.abs(value), method: "numeric" };
}

/** Whether a finer mesh is not worth its cost. `floor` is an absolute error that is always good enough. */
export function isSettled({ value, error }: Estimate, tolerance: number, floor = 0): boolean {
  return error <= Math.max(tolerance, 2 * TABLE_ERROR) * Math.abs(value) + floor;
}
