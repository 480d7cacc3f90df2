import type { Estimate } from "../contracts/estimate.js";
import type { Unit } from "../contracts/metric.js";
import type { Show } from "../contracts/strategy.js";
import { listed } from "../wording.js";

/** What money is counted in. */
export interface Labels {
  currency?: string;
  unit?: string;
}

export const SHOWN_DIGITS = 4;
/** A share reads as a percentage with one decimal. */
export const SHARE_DIGITS = 3;
const MOST_DIGITS = 6;
/** Arithmetic on a short decimal, as in 100 × (1 − share), leaves this many of its digits right. */
const SURE_DIGITS = 12;

/** A number to some significant digits, with thousands separators, or in e-notation when very large or small. */
export function showNumber(value: number, digits = SHOWN_DIGITS, keepZeros = false): string {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  if (value === 0) return "0";
  const [mantissa, exponent] = Math.abs(value)
    .toExponential(digits - 1)
    .split("e");
  const power = Number(exponent);
  const plain = power >= -4 && power < 12;
  const text = plain ? Number(`${mantissa}e${power}`).toFixed(Math.max(0, digits - 1 - power)) : mantissa;
  const [whole, fraction = ""] = text.split(".");
  const decimals = keepZeros ? fraction : fraction.replace(/0+$/, "");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ",");
  return `${value < 0 ? "−" : ""}${grouped}${decimals ? `.${decimals}` : ""}${plain ? "" : `e${power}`}`;
}

/** The words that follow a number, such as "million DKK a year". */
export function unitName(unit: Unit, labels: Labels): string {
  const money = [labels.unit, labels.currency].filter(Boolean).join(" ");
  const names: Record<Unit, string> = {
    money,
    "money a year": `${money} a year`.trim(),
    "money-years": money && `${money} × years`,
    years: "years",
    "a year": "a year",
    share: "",
    number: "",
  };
  return names[unit];
}

function withUnit(value: number, unit: Unit, labels: Labels | undefined, digits: number, keepZeros: boolean): string {
  if (unit === "share" && (value === 0 || Math.abs(value) >= 1e-6))
    return `${showNumber(100 * value, digits, keepZeros)}%`;
  return `${showNumber(value, digits, keepZeros)} ${labels ? unitName(unit, labels) : ""}`.trim();
}

/**
 * Writes numbers for sentences, to four digits.
 *
 * @example createShow({ currency: "DKK", unit: "million" })(2066.447, "money") // "2,066 million DKK"
 */
export function createShow(labels: Labels): Show {
  return (value, unit) => withUnit(value, unit, labels, unit === "share" ? SHARE_DIGITS : SHOWN_DIGITS, false);
}

/** The significant digits of a number's shortest decimal form. */
export function digitsOf(value: number): number {
  return Number.isFinite(value)
    ? Math.abs(value)
        .toExponential()
        .replace(/\.|e.*/g, "").length
    : 1;
}

/**
 * Writes the numbers of a rule, whose `stated` values lose no digit. Nor does a short decimal that follows from them.
 *
 * @example createRuleShow({}, [10004])(10004, "money") // "10,004"
 */
export function createRuleShow(labels: Labels, stated: number[]): Show {
  const most = Math.max(SHOWN_DIGITS, ...stated.map(digitsOf));
  return (value, unit) => {
    const needed = digitsOf(stated.includes(value) ? value : Number(value.toPrecision(SURE_DIGITS)));
    const isShort = stated.includes(value) || needed < SURE_DIGITS - 2;
    return withUnit(value, unit, labels, isShort ? needed : most, false);
  };
}

/**
 * Writes an estimate down to the decimal place above its error, and to at most `most` digits. Without `labels`, the unit
 * is left out.
 *
 * @example showEstimate({ value: 2066.447, error: 0.03, method: "numeric" }, "money") // "2,066.4"
 */
export function showEstimate({ value, error }: Estimate, unit: Unit, labels?: Labels, most = MOST_DIGITS): string {
  const allowed = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(error)) + 1;
  const digits = Number.isNaN(allowed) ? most : Math.max(1, Math.min(most, allowed));
  return withUnit(value, unit, labels, digits, Number(value.toPrecision(3)) !== value || digits < 3);
}

/** Joins words as "a, b and c". */
export function listOf(words: string[]): string {
  return listed(words, "and");
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** An amount of money to the three digits that a board is given. */
export function roundMoney(amount: number, labels: Labels): string {
  return withUnit(amount, "money", labels, 3, false);
}

export function percent(share: number, digits = 2): string {
  return `${showNumber(100 * share, digits)}%`;
}

/** To so many digits. A bound, or an amount that must be enough, stays one when it is rounded up. */
export function roundedUp(value: number, digits: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return Math.ceil(value / unit - 1e-9) * unit;
}
