import { roughAmount } from "./amount.js";
import { roleOf } from "./columns/header-names.js";
import { csvRecords } from "./csv.js";
import { type Delimiter, type ReadOptions, spellOption } from "./options.js";
import { shown, tableError } from "./sheet.js";

export const SEPARATORS = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " ", none: "\0" };

const isNumber = (text: string): boolean => !Number.isNaN(roughAmount(text.trim().replace(/^"(.*)"$/, "$1")));

/** The share of the lines with a digit that a delimiter splits. */
function splitShare(head: string, delimiter: Delimiter): number {
  const data = Array.from(csvRecords(head, SEPARATORS[delimiter]), ({ cells, fault }) => (fault ? [] : cells));
  const rows = data.filter((cells) => cells.some((cell) => /\d/.test(cell)));
  const clean = rows.filter((cells) => cells.length > 1 && cells.some(isNumber));
  return clean.length / Math.max(1, rows.length);
}

/** Whether lines that each spell one number, such as `1,5`, are two columns after all. */
function commaSplits(lines: string[], options: ReadOptions): boolean {
  const start = lines.findIndex(isNumber);
  const numbers = lines.filter(isNumber);
  const header = lines[start - 1] ?? "";
  if (header.includes(",") && header.split(",").some((name) => ["date", "key"].includes(roleOf(name) ?? "")))
    return true;
  if (!numbers.some((line) => /^[^"]*,/.test(line))) return /^[^"]*\S,\S/.test(header);
  if (/\S,\S|^,/.test(header.replace(/"[^"]*"/g, "x"))) return true;
  if (options.decimal || !numbers.every((line) => /^\d+,\d+$/.test(line.trim()))) return false;
  const firsts = numbers.map((line) => Number.parseInt(line, 10));
  const years = firsts.every((first) => first >= 1900 && first <= 2100);
  const counting = firsts.length > 3 && firsts.every((first, index) => first === firsts[0] + index);
  if (!years && !counting && !header.includes(",")) return false;
  const [split, whole] = [spellOption(options, "delimiter", "comma"), spellOption(options, "delimiter", "none")];
  throw tableError(
    options,
    undefined,
    `${shown(numbers[0].trim())} may be two columns or one number. Say which with ${split} or ${whole}.`,
    { option: "delimiter", choices: ["comma", "none"] },
  );
}

/** What sets the columns of a text apart, judged by its first lines. */
export function findDelimiter(text: string, options: ReadOptions): Delimiter {
  const head = text.slice(0, 65_536);
  const lines = head.split("\n", 500).filter((line) => line.trim() !== "");
  const sample = lines.join("\n");
  const shares = (["tab", "semicolon", "pipe"] as const)
    .filter((delimiter) => sample.includes(SEPARATORS[delimiter]))
    .map((delimiter) => ({ delimiter, share: splitShare(sample, delimiter) }));
  const withDigits = lines.filter((line) => /\d/.test(line));
  const [best] = shares.sort((a, b) => b.share - a.share);
  if (best?.share >= 0.5) return best.delimiter;
  if (withDigits.length === 1 && /^[\d\s.]+$/.test(withDigits[0])) return "space";
  if (withDigits.length === 1 && /,.*,/.test(withDigits[0])) return "comma";
  const whole = withDigits.filter(isNumber).length >= withDigits.length / 2;
  if (whole) return commaSplits(lines, options) ? "comma" : "none";
  const comma = splitShare(sample, "comma");
  const aligned = withDigits.every((line) => /^\s*[\d./-]+\s+\d[\d.]*,\d+\s*$/.test(line));
  if (comma >= 0.5 && !aligned) return "comma";
  return splitShare(sample, "space") >= 0.8 && (aligned || comma === 0) ? "space" : (best?.delimiter ?? "comma");
}
