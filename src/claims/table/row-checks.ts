import { counted, fold } from "../../wording.js";
import type { Layout } from "./layout.js";
import { type ReadOptions, spellOption } from "./options.js";
import { kindOf } from "./sample.js";
import { type Cell, isDitto, type Row, type Sheet, tableError, textOf, UNSAVED } from "./sheet.js";
import { isDated } from "./totals.js";

const UNITS = /^(?:[([]\D|(?:in |m|k|t)?(?:[A-Z]{3}\b|[A-Z]{0,2}[$€£¥]|kr\b))\D*(?:000s?\)?)?$/;

/** A comment, a line of prose, the units beneath the headers, or the headers once more. */
export function isNote({ cells }: Row, { header, amounts, dated }: Layout, claimsSoFar: number): boolean {
  const [first, amount] = [textOf(cells.find((cell) => cell !== undefined && cell !== "")), cells[amounts.index]];
  if (amount === UNSAVED) return false;
  if (header && fold(textOf(amount)) === fold(amounts.header) && amounts.header !== "") return true;
  if (first.startsWith("# ") || /^[-=_\s|+]{3,}$|^```/.test(first)) return true;
  if (claimsSoFar === 0 && UNITS.test(textOf(amount)) && !isDated(cells, dated)) return true;
  if (cells.some((cell) => ["number", "date"].includes(kindOf(cell)))) return false;
  return /^\W*[a-z]{3,}:? +\S+ +\S|^\W*[a-z]{3,}:|^\(\d+ rows?/i.test(first);
}

export function checkWidth(
  { number, cells }: Row,
  { width }: Layout,
  { delimiter }: Sheet,
  options: ReadOptions,
): void {
  if (!delimiter || cells.length <= width || !cells.slice(width).some(Boolean)) return;
  const cause = `this row has ${cells.length} cells where the table has ${counted(width, "column")}, so its amount cannot be told`;
  const remedy = `Put quotation marks around any value that holds a ${delimiter}, or check ${spellOption(options, "delimiter", "NAME")}`;
  throw tableError(options, number, `${cause}. ${remedy}.`);
}

/** A row with its ditto marks written out, but for an amount's, which is too likely a slip. */
export function withoutDittos(row: Row, above: Cell[], { amounts }: Layout): Row {
  if (!row.cells.some(isDitto)) return row;
  return {
    ...row,
    cells: row.cells.map((cell, at) => (isDitto(cell) && at !== amounts.index ? (above[at] ?? "") : cell)),
  };
}

export function filledCells(cells: Cell[]): number {
  let filled = 0;
  for (let at = 0; at < cells.length; at++) if (cells[at] !== undefined && cells[at] !== "") filled++;
  return filled;
}
