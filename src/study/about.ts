import type { Unit } from "../contracts/metric.js";
import { type Labels, showNumber, unitName } from "./format.js";

/** Inputs are rarely known to better than a few percent, which leaves two digits of most results. */
const FEWEST_DIGITS = 2;
const MOST_DIGITS = 4;
/** Beyond these, no model of a business means anything. */
const REMOTE = { chance: 1e-5, years: 1e6 };

/** The digits of a value that stay put, near enough, when it is uncertain by `doubt`. */
export function supportedDigits(value: number, doubt: number): number {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(doubt)) + 1;
  return digits > FEWEST_DIGITS ? Math.min(MOST_DIGITS, digits) : FEWEST_DIGITS;
}

/** A headline figure in its parts, which read "about", "320" and "years". An exact one has no qualifier. */
export function aboutParts(value: number, unit: Unit, digits = FEWEST_DIGITS): { qualifier: string; figure: string } {
  if (!Number.isFinite(value)) return { qualifier: "", figure: value > 0 ? "unlimited" : showNumber(value) };
  if (unit === "years" && value > REMOTE.years) return { qualifier: "over", figure: "1 million" };
  if (unit !== "share") return { qualifier: value === 0 ? "" : "about", figure: showNumber(value, digits) };
  if (value === 0 || value === 1) return { qualifier: "", figure: `${100 * value}%` };
  if (Math.abs(value) < REMOTE.chance) return { qualifier: "under", figure: "0.001%" };
  if (value < 1 && 1 - value < REMOTE.chance) return { qualifier: "over", figure: "99.999%" };
  // The digits of a near certainty are those of its complement.
  const rounded = value > 0.9 && value < 1 ? 1 - Number((1 - value).toPrecision(2)) : Number(value.toPrecision(digits));
  return { qualifier: "about", figure: `${showNumber(100 * rounded, 8)}%` };
}

/**
 * A headline figure, to the digits that doubtful inputs support. Without `labels`, the unit is left out.
 *
 * @example aboutInWords(317.9, "years", {}) // "about 320 years"
 */
export function aboutInWords(value: number, unit: Unit, labels?: Labels, digits?: number): string {
  const { qualifier, figure } = aboutParts(value, unit, digits);
  return [qualifier, figure, labels && Number.isFinite(value) && unitName(unit, labels)].filter(Boolean).join(" ");
}
