import { InputError } from "../../input-error.js";
import { checkSize, LIMITS } from "../../limits.js";
import { fold, listed, quoted } from "../../wording.js";
import { decode } from "../decode.js";
import { csvRecords } from "./csv.js";
import { findDelimiter, SEPARATORS } from "./delimiter.js";
import { unlessRefused } from "./doubt.js";
import { DELIMITERS, type Delimiter, type ReadOptions, spellOption } from "./options.js";
import { sampleOf } from "./sample.js";
import { checkRows, fileName, type Row, type Sheet, tableError } from "./sheet.js";
import { type WorkbookSheet, workbookSheets } from "./workbook/workbook.js";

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
function textSheet(content: string, options: ReadOptions): Sheet {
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

/** Files that people mistake for a claims table, by their first bytes. */
const OTHER_FORMATS = [
  ["\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password. Save it as xlsx without a password, or as CSV"],
  ["\x1f\x8b", "compressed with gzip. Unpack it first"],
  ["%PDF", "a PDF. Export the claims as CSV or xlsx"],
];

function chooseSheet(sheets: WorkbookSheet[], options: ReadOptions): Sheet {
  const names = (some: Sheet[]): string =>
    listed(
      some.slice(0, 20).map(({ name = "" }) => quoted(name)),
      "and",
    );
  const { sheet: asked } = options;
  if (asked !== undefined) {
    const sheet = sheets.find(({ name = "" }) => fold(name) === fold(asked)) ?? sheets[Number(asked) - 1];
    if (sheet) return sheet;
    throw tableError(options, undefined, `there is no sheet ${quoted(asked)}. The sheets are ${names(sheets)}.`);
  }
  const visible = sheets.filter(({ hidden }) => !hidden);
  if (visible.length === 0) throw tableError(options, undefined, "the workbook has no visible sheet. Save it again.");
  if (visible.length === 1) return visible[0];
  const tables = visible.filter((sheet) => sampleOf(sheet).filter(({ kinds }) => kinds.includes("number")).length > 1);
  if (tables.length <= 1) return tables[0] ?? visible[0];
  const example = spellOption(options, "sheet", quoted(tables[0].name ?? "1"));
  throw tableError(options, undefined, `the sheets ${names(tables)} all hold numbers. Choose one, as in ${example}.`, {
    option: "sheet",
    choices: tables.map(({ name = "" }) => name),
  });
}

/** A row of numbers alone is a list, written across. */
function transposeSingleRow(sheet: Sheet): Sheet {
  const rows = sheet.rows()[Symbol.iterator]();
  const [first, second] = [rows.next(), rows.next()];
  if (first.done || !second.done || sampleOf(sheet)[0].kinds.some((kind) => kind === "text" || kind === "date"))
    return sheet;
  const { number, cells } = first.value;
  return { ...sheet, rows: () => cells.filter((cell) => cell !== "").map((cell) => ({ number, cells: [cell] })) };
}

/** Markup, JSON and binary data are not. Fixed-width exports pad their text with NUL, so a few of those pass. */
function mayBeTable(head: string): boolean {
  const controls = head.replace(/\0+/g, "\0").match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return controls <= 1 + head.length / 20 && !/^\s*(?:<[?!a-z]|\{|\[\s*[{[\d])/i.test(head);
}

/** The table in a file, whose format is told from its content and never from its name. */
export function openSheet(input: Uint8Array | string, options: ReadOptions): Sheet {
  const file = fileName(options);
  checkSize(input.length, LIMITS.claimsFileBytes, file, "Save the dates and amounts alone.");
  const start = typeof input === "string" ? "" : String.fromCharCode(...input.subarray(0, 4));
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw new InputError(`${file} is ${other[1]}.`);
  if (typeof input !== "string" && start === "PK\x03\x04") {
    const sheets = workbookSheets(input, file);
    return {
      ...transposeSingleRow(chooseSheet(sheets, options)),
      workbook: sheets.map(({ name, hidden }) => ({ name, hidden })),
    };
  }
  const text = typeof input === "string" ? input : decode(input).text;
  const bracketed = /^\s*\[([\d\s.,e+-]*)\]\s*$/i.exec(text);
  if (bracketed) return textSheet(bracketed[1].replace(/,\s*/g, "\n"), { ...options, delimiter: "none" });
  if (!mayBeTable(text.slice(0, 4096))) {
    throw new InputError(`${file} is not a table. Save the claims as CSV, TSV, xlsx or a list of numbers.`);
  }
  return transposeSingleRow(textSheet(text, options));
}

/** The rows of a file up to this size are kept once they are split. They take about ten times its room. */
const MOST_KEPT_BYTES = 4 * 2 ** 20;

/** Opens each sheet of some bytes once, for a scenario that reads one file several times. */
export function sheetOpener(): typeof openSheet {
  const opened = new Map<Uint8Array | string, Map<string, Sheet>>();
  return (input, options) => {
    const sheets = opened.get(input) ?? new Map<string, Sheet>();
    const key = JSON.stringify([options.sheet, options.delimiter]);
    let sheet = sheets.get(key);
    if (!sheet) {
      sheet = openSheet(input, options);
      const rows = input.length <= MOST_KEPT_BYTES ? unlessRefused(() => Array.from(sheet?.rows() ?? [])) : undefined;
      if (rows) sheet = { ...sheet, rows: () => rows };
      opened.set(input, sheets.set(key, sheet));
    }
    return sheet;
  };
}
