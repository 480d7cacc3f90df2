import { type DecimalMark, readNumber } from "../../fields/read-number.js";
import type { Cell } from "./sheet.js";

/** An amount's cell, with all but the digits and their marks taken off. */
export interface Money {
  digits: string | number;
  negative?: boolean;
  currency?: string;
}

const MISSING = /^(?:|n\.?\/?a\.?|#n\/a|#nv|nan|null|none|nil|missing|unknown|\\n|[€$£]?\s*[-–—.?]+\s*[€$£]?)$/i;
const SIGN =
  /^(?:[A-Z]{0,3}[$€£¥₹₩₽₺₪₫₴₦฿¤]|[$£][A-Z]{2}|d?kr\.?|s?fr\.?|rs\.?|euros?|zł|kč|ft|lei|r|руб\.?|грн\.?|лв\.?|원|元|円)$/i;
const PARTS = /^([^\d.,]*(?:[a-z]\.\s*-?)?)([\d.,](?:.{0,60}\d)?[.,]?)(\D*)$/i;

let currencyCodes: Set<string> | undefined;

export function isCurrency(text: string): boolean {
  if (SIGN.test(text)) return true;
  if (text.length !== 3) return false;
  currencyCodes ??= new Set(Intl.supportedValuesOf("currency"));
  return currencyCodes.has(text.toUpperCase());
}

export function isMissing(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === "string" && cell.length < 12 && MISSING.test(cell));
}

/** Takes off currency signs and the accountant's ways of writing a minus: `(120)`, `120-`, `-€120`. */
export function splitMoney(cell: Cell | undefined): Money | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? { digits: cell } : undefined;
  if (cell.length > 100) return undefined;
  if (/^\d[\d.,]*$/.test(cell)) return { digits: cell };
  const bare = cell.normalize("NFKC").replace(/^'|^="|"$|[\u200b-\u200f\u202a-\u202e\ufeff]/g, "");
  const [, before, digits, after] = PARTS.exec(bare.replace(/(\d)[.,][-–]{1,2}(?!\d)/, "$1")) ?? [];
  if (digits === undefined) return undefined;
  const currency = (before + after).replace(/[\s()+−–-]/g, "");
  if (currency && !isCurrency(currency)) return undefined;
  const negative = /[−–-]|\(.*\)/.test(before + after);
  return { digits, negative, currency: currency.toUpperCase().replace(/\.$/, "") || undefined };
}

/** NaN when the digits spell no finite number under this decimal mark. */
export function amountOf({ digits, negative }: Money, mark: DecimalMark): number {
  const value = typeof digits === "number" ? digits : readNumber(digits, mark);
  return Number.isFinite(value) ? (negative ? 0 - value : value + 0) : Number.NaN;
}

/** The amount under either decimal mark, or NaN: enough to tell what a column holds. */
export function roughAmount(cell: Cell | undefined): number {
  const money = splitMoney(cell);
  if (!money) return Number.NaN;
  const point = amountOf(money, ".");
  return Number.isNaN(point) ? amountOf(money, ",") : point;
}

/** Sums are cleared of binary noise, so that a payment and its reversal give 0, and payments up to a limit the limit. */
export function withoutNoise(sum: number, size: number): number {
  const round = Math.round(sum * 1e6) / 1e6 + 0;
  return Math.abs(round - sum) <= 1e-13 * size ? round : sum;
}
