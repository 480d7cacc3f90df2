import type { Estimate } from "../contracts/estimate.js";
import type { Unit } from "../contracts/metric.js";
import { type Labels, showNumber, unitName } from "./format.js";

/** Inputs are rarely known to better than a few percent, which leaves two digits of most results. */
const FEWEST_DIGITS = 2;
/** "1 in 2" or "1 in 3" would be too coarse for a chance above this. */
const LIKELY = 0.36;
/** Beyond these, no model of a business means anything. */
const REMOTE = { chance: 1e-5, years: 1e6 };

/** A headline figure in its parts, which read "about", "320" and "years". An exact one has no qualifier. */
function aboutParts(value: number, unit: Unit, digits = FEWEST_DIGITS): { qualifier: string; figure: string } {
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

/**
 * A chance as a board hears it. One that is lost in its own error is given by its upper bound, and a large one in per cent.
 *
 * @example oddsInWords({ value: 0.00503, error: 0 }) // "1 in 200"
 */
export function oddsInWords({ value, error }: Pick<Estimate, "value" | "error">): string {
  if (value === 0 && error === 0) return "none";
  if (value > LIKELY) return value > 0.99 ? "over 99%" : `${Math.round(100 * value)}%`;
  const isLost = value <= 2 * error || value < REMOTE.chance;
  const odds = 1 / (isLost ? Math.max(REMOTE.chance, value + 2 * error) : value);
  return `${isLost ? "under " : ""}1 in ${showNumber(Math.round(odds), isLost ? 1 : FEWEST_DIGITS)}`;
}
