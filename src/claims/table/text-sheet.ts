import { LIMITS } from "../../limits.js";
import { csvRecords } from "./csv.js";
import { findDelimiter, SEPARATORS } from "./delimiter.js";
import { DELIMITERS, type Delimiter, type ReadOptions } from "./options.js";
import { checkRows, type Row, type Sheet, tableError } from "./sheet.js";

const FAULTS = {
  "open quote":
    "a quotation mark opens a cell and does not close it, which would swallow the rows below. Close it or remove it.",
  "too long": `this row is longer than the limit of ${LIMITS.claimsRowLength} characters. Put one claim on each row, and close every quotation mark.`,
};

function* rowsOf(text: string, delimiter: Delimiter, firstRow: number, options: ReadOptions): Generator<Row> {
  let number = firstRow;
  for (const { cells, fault } of csvRecords(text, SEPARATORS[delimiter])) {
    if (fault) throw tableError(options, number, FAULTS[fault]);
    for (let at = 0; at < cells.length; at++) cells[at] = cells[at].trim();
    if (cells.some(Boolean)) yield { number, cells: delimiter === "space" ? cells.filter(Boolean) : cells };
    number++;
  }
}

/** CSV, TSV and their kin, or a bare list of numbers. */
export function textSheet(content: string, options: ReadOptions): Sheet {
  let text = content.replace(/^\ufeff+/, "").replaceAll("\0", "");
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  if (/\r(?![\r\n]|$)/.test(text)) text = text.replace(/\r\n?/g, "\n");
  for (let at = 0, lines = 1; at < text.length; at = text.indexOf("\n", at) + 1 || text.length)
    checkRows(lines++, options);
  // Excel's own hint on the first line.
  const hint = /^"?sep=(.)"?[^\S\n]*\n/i.exec(text);
  const hinted = hint ? DELIMITERS.find((name) => SEPARATORS[name] === hint[1]) : undefined;
  if (hint) text = text.slice(hint[0].length);
  const delimiter = options.delimiter ?? hinted ?? findDelimiter(text, options);
  return { delimiter, rows: () => rowsOf(text, delimiter, hint ? 2 : 1, options) };
}
