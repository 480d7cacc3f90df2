import { LIMITS } from "../../../limits.js";
import { serialDate } from "../date.js";
import { type Cell, type Row, UNSAVED } from "../sheet.js";
import { type Archive, readWhole } from "./zipped-xml.js";

/** What the cells of every sheet refer to. */
export interface Shared {
  strings: string[];
  /** Whether each cell style shows a date. */
  dateStyles: boolean[];
  from1904: boolean;
  /** The writer asks for all formulas to be calculated on opening. Such writers save 0 in place of each value. */
  uncalculated: boolean;
}

/** The day after 31 December 9999. */
const LAST_SERIAL = 2_958_466;

/** A string with its escapes, such as `_x000D_`, written out (ECMA-376, part 1, 22.9.2.19). */
export function unescaped(text: string): string {
  if (!text.includes("_x")) return text.trim();
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16))).trim();
}

/** Gathers the text of values and strings, but not of the phonetic runs that spell out how to say them. */
function textCollector() {
  let [text, inText, phonetic] = ["", false, false];
  return {
    open(name: string): void {
      if (name === "rPh") phonetic = true;
      inText = (name === "v" || name === "t") && !phonetic;
    },
    text(piece: string): void {
      if (inText) text += piece;
    },
    close(name: string): void {
      if (name === "rPh") phonetic = false;
      inText = false;
    },
    take(): string {
      const whole = unescaped(text);
      text = "";
      return whole;
    },
  };
}

export function sharedStrings(archive: Archive, part: string | undefined): string[] {
  const strings: string[] = [];
  const { open, text, close, take } = textCollector();
  readWhole(archive, part, { open, text, close: (name) => (name === "si" ? strings.push(take()) : close(name)) });
  return strings;
}

function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function cellOf(text: string, { t: type = "n", s: style = "0" }: Record<string, string>, shared: Shared): Cell {
  if (text === "") return "";
  if (type === "b") return text === "1" ? "TRUE" : "FALSE";
  const value = Number(text);
  if (type === "s" && shared.strings[value] === undefined) throw new Error("a cell's text is missing");
  if (type === "s") return shared.strings[value];
  if (type !== "n" || !Number.isFinite(value)) return text;
  // A year typed into a cell that is formatted as a date would otherwise be a day in 1905.
  const isYear = Number.isInteger(value) && value >= 1900 && value <= 2100;
  const isDate = shared.dateStyles[Number(style)] && !isYear && Math.abs(value) < LAST_SERIAL;
  return isDate ? serialDate(value, shared.from1904) : value;
}

export function* sheetRows(archive: Archive, part: string, shared: Shared): Generator<Row> {
  const ready: Row[] = [];
  const collector = textCollector();
  let row: Row = { number: 0, cells: [] };
  let cell: Record<string, string> = {};
  let [column, hasFormula, hasValue] = [-1, false, false];
  function endCell(): void {
    const text = collector.take();
    // Only a formula that gives text can have an empty value.
    const unsaved = hasFormula && (text === "" ? !(hasValue && cell.t === "str") : shared.uncalculated && text === "0");
    const value = unsaved ? UNSAVED : cellOf(text, cell, shared);
    if (value !== "") row.cells[column] = value;
  }
  const pieces = archive.read(part, {
    open(name, attributes) {
      if (name === "c") {
        cell = attributes;
        hasFormula = hasValue = false;
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        if (column < 0 || column >= LIMITS.claimsColumns) throw new Error("a cell lies outside the sheet");
      } else if (name === "v") hasValue = true;
      else if (name === "f") hasFormula = true;
      else if (name === "row") [row, column] = [{ number: Number(attributes.r) || row.number + 1, cells: [] }, -1];
      collector.open(name);
    },
    text: collector.text,
    close(name) {
      collector.close(name);
      if (name === "c") endCell();
      else if (name === "row" && row.cells.length) ready.push(row);
    },
  });
  for (const _ of pieces) yield* ready.splice(0);
}
