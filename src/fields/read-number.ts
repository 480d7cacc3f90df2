import { quoted } from "../wording.js";

export type DecimalMark = "." | ",";

function spelling(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}([${group}\\s_'’])\\d{3}(?:\\1\\d{3})*`;
  const lakhs = group === "," ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}" : "";
  return new RegExp(`^[+-]?(?:(?:\\d+|${grouped}${lakhs})(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:e[+-]?\\d+)?$`, "i");
}

const PLAIN = { ".": /^\d+(?:\.\d+)?$/, ",": /^\d+$/ };
const SPELLINGS = { ".": spelling(".", ","), ",": spelling(",", ".") };

/**
 * The number that a text spells under a decimal mark, or NaN. Thousands may be set apart, in whole groups only.
 *
 * @example readNumber("1.234,5", ",") // 1234.5
 */
export function readNumber(text: string, mark: DecimalMark): number {
  if (PLAIN[mark].test(text)) return Number(text);
  const signed = text.replace(/[−–]/g, "-");
  if (!SPELLINGS[mark].test(signed)) return Number.NaN;
  return Number(mark === "." ? signed.replace(/[,\s_'’]/g, "") : signed.replace(/[.\s_'’]/g, "").replace(",", "."));
}

const INFINITY = /^([+-]?)(?:\.?inf|infinity|∞)$/i;

/** A number from the way people type it: `5%`, `1_000_000`, `0,05`, `Infinity`. Anything else comes back as it is. */
export function typedNumber(input: unknown): unknown {
  if (typeof input !== "string") return input;
  const text = input.normalize("NFKC").trim();
  const infinite = INFINITY.exec(text);
  if (infinite) return infinite[1] === "-" ? -Infinity : Infinity;
  const digits = text.replace(/ ?%$/, "");
  const [point, comma] = [readNumber(digits, "."), readNumber(digits, ",")];
  if (digits.includes(",") && !Number.isNaN(point + comma)) return input;
  const value = Number.isNaN(point) ? comma : point;
  if (Number.isNaN(value)) return input;
  return digits === text ? value : Number((value / 100).toPrecision(15));
}

/** Why a text is not a number, with the remedy. */
export function whyNoNumber(text: string): string {
  if (/^[+-]?\d{1,3},\d{3} ?%?$/.test(text.trim())) {
    const [decimal, thousands] = [text.replace(",", "."), text.replace(",", "")];
    return `in ${quoted(text)} the comma may mark decimals or thousands. Write ${decimal} or ${thousands}.`;
  }
  const remedy = /\d\s*[a-z€£$¥]|[a-z€£$¥]\s*\d/i.test(text)
    ? "Write the digits alone; the top-level keys currency and unit name the money."
    : "Write it like 0.05, 5% or 1e6.";
  return `${quoted(text)} is not a number. ${remedy}`;
}
