import Papa from "papaparse";
import { LIMITS } from "../../limits.js";
import { findDelimiter, SEPARATORS } from "./delimiter.js";
import { DELIMITERS, type Delimiter, type ReadOptions } from "./options.js";
import { checkRows, type Row, type Sheet, tableError } from "./sheet.js";

const CHUNK = 16_384;

/** Parses a piece at a time, so that memory stays flat and a look at the first rows costs little. */
function* rowsOf(text: string, delimiter: Delimiter, firstRow: number, options: ReadOptions): Generator<Row> {
  let number = firstRow;
  for (let start = 0, size = CHUNK; start < text.length; ) {
    const last = start + size >= text.length;
    const parser = new Papa.Parser({ delimiter: SEPARATORS[delimiter], newline: "\n" });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text.slice(start, start + size), 0, !last);
    const broken = errors.find(({ row = 0 }) => last || row < data.length);
    if (broken || (data.length === 0 && size >= LIMITS.claimsRowLength)) {
      const cause = broken
        ? "a quotation mark opens a cell and does not close it, which would swallow the rows below. Close it or remove it."
        : `this row is longer than the limit of ${LIMITS.claimsRowLength} characters. Put one claim on each row, and close every quotation mark.`;
      throw tableError(options, number + (broken?.row ?? 0), cause);
    }
    for (const raw of data) {
      const cells = raw.map((cell) => cell.trim());
      if (cells.some(Boolean)) yield { number, cells: delimiter === "space" ? cells.filter(Boolean) : cells };
      number++;
    }
    if (last) return;
    [start, size] = data.length ? [start + meta.cursor, CHUNK] : [start, 2 * size];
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
  // A quotation mark opens a cell only straight after the delimiter.
  if (/[,;] +"/.test(text.slice(0, CHUNK))) text = text.replace(/([,;]) +"(?=[^",;\r\n])/g, '$1"');
  const delimiter = options.delimiter ?? hinted ?? findDelimiter(text, options);
  return { delimiter, rows: () => rowsOf(text, delimiter, hint ? 2 : 1, options) };
}
