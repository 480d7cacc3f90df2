// RFC 4180, and the quotation marks that people type beside it: ditto marks, inches, and one that is never closed.
import { LIMITS } from "../../limits.js";

/** A record, or what keeps it from being read. */
export interface CsvRecord {
  cells: string[];
  fault?: "open quote" | "too long";
}

const QUOTE = '"';

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** The first quotation mark from here on that is not doubled, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf(QUOTE, from);
  while (at >= 0 && text[at + 1] === QUOTE) at = text.indexOf(QUOTE, at + 2);
  return at;
}

function skipBlanks(text: string, from: number, separator: string): number {
  let at = from;
  while (text[at] !== separator && (text[at] === " " || text[at] === "\r" || text[at] === "\t")) at++;
  return at;
}

const endsCell = (text: string, at: number, separator: string): boolean =>
  at >= text.length || text[at] === separator || text[at] === "\n";

/** As `split`, which is several times slower on short lines. */
function cellsOf(line: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    cells.push(line.slice(start, end));
    start = end + 1;
  }
  cells.push(line.slice(start));
  return cells;
}

const startsWithNumber = (cell = ""): boolean => /^[\s"(€$£-]*\d/.test(cell);

/**
 * Whether a quoted cell that runs over several lines holds whole rows. It does if one of its lines is as wide as a row,
 * and has a number in a column where the row that opens the quote has one too.
 */
function swallowsRows(before: string[], lines: string[], separator: string, width: number): boolean {
  const after = lines[0].split(separator).slice(1);
  return lines.slice(1).some((line) => {
    const cells = line.split(separator);
    if (cells.length !== width && cells.length !== before.length + 1 + after.length) return false;
    const alike = (cell: string, at: number): boolean => startsWithNumber(cell) && startsWithNumber(cells.at(at));
    return before.some(alike) || after.some((cell, at) => alike(cell, at - after.length));
  });
}

/** Reads the record at `start`, which holds a quotation mark. `width` is that of the record before it. */
function quotedRecord(text: string, start: number, separator: string, width: number): CsvRecord & { end: number } {
  const cells: string[] = [];
  for (let at = start; ; ) {
    const open = skipBlanks(text, at, separator);
    let end = open;
    let cell: string | undefined;
    if (text[open] === QUOTE) {
      const close = closingQuote(text, open + 1);
      const after = skipBlanks(text, close + 1, separator);
      const inner = close < 0 ? "\n" : text.slice(open + 1, close);
      const closes = close >= 0 && endsCell(text, after, separator);
      const isLone = endsCell(text, skipBlanks(text, open + 1, separator), separator);
      const isStray = inner.includes("\n")
        ? !closes || swallowsRows(cells, text.slice(open, lineEnd(text, close)).split("\n"), separator, width)
        : isLone && (!closes || text.slice(start, lineEnd(text, open)).split(separator).length === width);
      if (isStray && !isLone) return { cells, end: lineEnd(text, open), fault: "open quote" };
      if (!isStray) end = after;
      if (!isStray && closes) cell = inner.replaceAll('""', QUOTE);
    }
    while (!endsCell(text, end, separator)) end++;
    cells.push(cell ?? text.slice(at, end));
    if (text[end] !== separator) return { cells, end };
    at = end + 1;
  }
}

/** The records of a text, one at a time. A record with a fault ends with its line. */
export function* csvRecords(text: string, separator: string): Generator<CsvRecord> {
  let width = 0;
  for (let start = 0; start < text.length; ) {
    const end = lineEnd(text, start);
    const line = text.slice(start, end);
    let record: CsvRecord & { end: number };
    if (line.length > LIMITS.claimsRowLength) record = { cells: [], end, fault: "too long" };
    else if (line.includes(QUOTE)) record = quotedRecord(text, start, separator, width);
    else record = { cells: cellsOf(line, separator), end };
    if (record.end - start > LIMITS.claimsRowLength) record.fault = "too long";
    if (record.cells.length > 1) width = record.cells.length;
    yield record;
    start = record.end + 1;
  }
}
