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
