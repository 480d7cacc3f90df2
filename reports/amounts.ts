import type { Estimate } from "../src/contracts/estimate.js";
import type { Unit } from "../src/contracts/metric.js";
import { showEstimate } from "../src/study/format.js";

/** A value without its unit, to some digits, or fewer where its error demands. */
export function rounded(value: number, unit: Unit, digits = 4, error = 0): string {
  return showEstimate({ value, error, method: "numeric" }, unit, undefined, digits);
}

export function briefDigits(unit: Unit): number {
  return unit === "money" ? 5 : 4;
}

/** An estimate for a table or a tile: five digits at most, and fewer where the error demands. */
export function brief(estimate: Estimate | undefined, unit: Unit): string {
  return estimate ? showEstimate(estimate, unit, undefined, briefDigits(unit)) : "–";
}
