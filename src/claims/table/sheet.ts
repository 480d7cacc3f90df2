import { LIMITS } from "../../limits.js";
import { counted, quoted } from "../../wording.js";
import { type Choice, TableError } from "./doubt.js";
import type { Delimiter, ReadOptions } from "./options.js";

/** Text is trimmed. Numbers and dates come from workbooks only. */
export type Cell = string | number | Date;

export interface Row {
  /** From 1, as a spreadsheet shows it. */
  number: number;
  cells: Cell[];
}

/** A table that can be read from the top any number of times, without ever being held whole. */
export interface Sheet {
  /** Of a workbook's sheet. */
  name?: string;
  /** All the sheets of its workbook. */
  workbook?: { name: string; hidden: boolean }[];
  /** Of a text file. */
  delimiter?: Delimiter;
  /** Whether a workbook counts its days from 1904. */
  from1904?: boolean;
  /** The rows that are not blank. */
  rows(): Iterable<Row>;
}

/** What a workbook's cell holds when its formula has never been calculated. No cell's own text starts with a space. */
export const UNSAVED = " (formula)";

const DITTOS = new Set(['"', "''", "〃", "”", "“", "„", '-"-', "do.", "ditto", "Ditto", "dito", "idem"]);

/** Whether a cell says "as above". */
export function isDitto(cell: Cell | undefined): boolean {
  return (
    typeof cell === "string" &&
    cell.length <= 5 &&
    !(cell.charCodeAt(0) >= 48 && cell.charCodeAt(0) <= 57) &&
    DITTOS.has(cell)
  );
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === "string") return cell;
  return cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? "");
}

export function shown(cell: Cell | undefined): string {
  return quoted(textOf(cell));
}

export function fileName({ name = "the claims table" }: ReadOptions): string {
  return /\p{Cc}/u.test(name) ? quoted(name) : name;
}

export function tableError(options: ReadOptions, row: number | undefined, text: string, choice?: Choice): TableError {
  const message = `${fileName(options)}${row === undefined ? "" : `, row ${row}`}: ${text}`;
  return new TableError(message, choice && { ...choice, row, message });
}

export function checkRows(count: number, options: ReadOptions): void {
  if (count <= LIMITS.claimsRows) return;
  const cause = `more than ${counted(LIMITS.claimsRows, "row")}, which is the limit`;
  throw tableError(options, undefined, `${cause}. Use a sample of the claims.`);
}

export function checkSaved(cell: Cell | undefined, row: number, options: ReadOptions): void {
  if (cell !== UNSAVED) return;
  const cause = "a formula has no saved value, as the program that wrote the workbook did not calculate it";
  throw tableError(options, row, `${cause}. Open the workbook in a spreadsheet program, recalculate it, and save it.`);
}
