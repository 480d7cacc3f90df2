import { fold, listed, nearest, quoted } from "../../../wording.js";
import { roughAmount } from "../amount.js";
import { readDate, yearOf } from "../date.js";
import type { Heading } from "../formats.js";
import type { ReadOptions } from "../options.js";
import { columnKinds, type Kind, type SampleRow } from "../sample.js";
import { type Cell, type Row, tableError, textOf } from "../sheet.js";
import { type Role, roleOf } from "./header-names.js";

export interface Column {
  index: number;
  /** Its header, or its number from 1 when it has none of its own. */
  name: string;
  header: string;
  kind: Kind;
  role: Role;
  /** What a model means by it, if that is known. */
  heading?: Heading;
  /** Its numbers in the first rows. */
  numbers: number[];
  /** Its cells in the first rows, one for each. */
  cells: Cell[];
}

export function describeColumns(header: Row | undefined, body: SampleRow[]): Column[] {
  const kinds = columnKinds(body);
  const headers = Array.from(header?.cells ?? [], textOf);
  const uses = new Map<string, number>();
  for (const text of headers) uses.set(fold(text), (uses.get(fold(text)) ?? 0) + 1);
  // Cells beyond a full row of headers come from a delimiter within a value, and reading names their row.
  const full = headers.length > 1 && headers.some((text) => roleOf(text) === "money");
  return Array.from({ length: full ? headers.length : Math.max(kinds.length, headers.length) }, (_, index) => {
    const [text = "", kind = "empty"] = [headers[index], kinds[index]];
    const numbers = body
      .filter((row) => row.kinds[index] === "number")
      .map((row) => roughAmount(row.cells[index]))
      .filter(Number.isFinite);
    const cells = body.map((row) => row.cells[index] ?? "");
    const name = text !== "" && uses.get(fold(text)) === 1 ? text : String(index + 1);
    return { index, name, header: text, kind, role: roleOf(text), numbers, cells };
  });
}

export function names(columns: Column[]): string {
  const all = columns.map(({ name, header }) => (name === header ? quoted(name) : `column ${name}`));
  return listed(all.length > 12 ? [...all.slice(0, 12), "more"] : all, "and");
}

export function namedColumn(name: string, columns: Column[], row: number | undefined, options: ReadOptions): Column {
  const bare = (header: string): string => fold(header.slice(0, 200).replace(/[([].*[)\]]|^#|:$/g, ""));
  const matches = [
    columns.filter(({ header }) => header === name),
    columns.filter(({ header }) => fold(header) === fold(name)),
    columns.filter(({ header }) => bare(header) === fold(name)),
    columns.filter(({ index }) => String(index + 1) === name.trim()),
  ].find((found) => found.length > 0);
  if (matches?.length === 1) return matches[0];
  if (matches) {
    const numbers = listed(matches.map(({ index }) => String(index + 1)));
    throw tableError(options, row, `${quoted(name)} heads more than one column. Give its number instead: ${numbers}.`);
  }
  const headed = columns.filter(({ header }) => header !== "");
  const near = nearest(
    name,
    headed.map(({ header }) => header),
  );
  const choices = headed.length
    ? `The columns are ${names(headed)}.`
    : `There are no headers: give a number from 1 to ${columns.length}.`;
  throw tableError(
    options,
    row,
    `there is no column ${quoted(name)}. ${near ? `Did you mean ${quoted(near)}?` : choices}`,
  );
}

/** Whether a column that is not headed as dates holds years all the same, or days written as yyyymmdd. */
export function holdsYears({ numbers, role }: Column): boolean {
  const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1900 && value <= 2100;
  const isDay = (value: number): boolean => isYear(yearOf(value)) && readDate(value, "ymd") === value;
  return role === undefined && numbers.length > 0 && (numbers.every(isYear) || numbers.every(isDay));
}

/** The columns of the highest rank, in the table's order. */
export function highest(columns: Column[], rank: (column: Column) => number): Column[] {
  const ranks = columns.map(rank);
  const top = Math.max(...ranks);
  return columns.filter((_, at) => ranks[at] === top);
}
