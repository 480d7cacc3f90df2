import { fold, listed, nearest, quoted } from "../../wording.js";
import { roughAmount } from "./amount.js";
import { namesOccurrence, type Role, roleOf } from "./header-names.js";
import { type ReadOptions, spellOption } from "./options.js";
import { columnKinds, type Kind, type SampleRow } from "./sample.js";
import { type Row, tableError, textOf } from "./sheet.js";

export interface Column {
  index: number;
  /** Its header, or its number from 1 when it has none of its own. */
  name: string;
  header: string;
  kind: Kind;
  role: Role;
  /** Its numbers in the first rows. */
  numbers: number[];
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
    const numbers = body.filter((row) => row.kinds[index] === "number").map((row) => roughAmount(row.cells[index]));
    const name = text !== "" && uses.get(fold(text)) === 1 ? text : String(index + 1);
    return { index, name, header: text, kind, role: roleOf(text), numbers };
  });
}

function names(columns: Column[]): string {
  const all = columns.map(({ name, header }) => (name === header ? quoted(name) : `column ${name}`));
  return listed(all.length > 12 ? [...all.slice(0, 12), "more"] : all, "and");
}

function choose(option: "column" | "dateColumn", { name }: Column, options: ReadOptions): string {
  return spellOption(options, option, /^\w+$/.test(name) ? name : quoted(name));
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

const isYears = ({ numbers, role }: Column): boolean =>
  role === undefined && numbers.every((value) => Number.isInteger(value) && value >= 1900 && value <= 2100);

const isCounter = ({ numbers, role }: Column): boolean =>
  role === undefined && numbers.length > 2 && numbers.every((value, index) => value === numbers[0] + index);

/** The column of amounts: the one asked for, or the only one that can be meant. */
export function amountColumn(columns: Column[], row: number | undefined, options: ReadOptions): Column {
  if (options.column !== undefined) return namedColumn(options.column, columns, row, options);
  const dates = options.dateColumn === undefined ? undefined : namedColumn(options.dateColumn, columns, row, options);
  const taken = [options.groupBy, options.weightColumn].map((name) => name && namedColumn(name, columns, row, options));
  const filled = columns.filter((it) => !taken.includes(it) && (it.kind !== "empty" || it.role === "money"));
  // Amounts may be empty or mistyped in most of the first rows; reading them names the row at fault.
  const numeric = filled.filter(
    (it) => it !== dates && (it.kind === "number" || (it.role === "money" && it.numbers.length > 0)),
  );
  const open = numeric.filter(({ role }) => role !== "date" && role !== "key");
  const plausible = open.length > 1 ? open.filter((column) => !isYears(column) && !isCounter(column)) : open;
  const named = filled.filter(({ role, kind }) => role === "money" && kind !== "date");
  const unread = named.length === 1 && !numeric.includes(named[0]) && open.every((it) => isYears(it) || isCounter(it));
  if (unread) return named[0];
  if (plausible.length === 1) return plausible[0];
  if (open.length === 0 && filled.length === 1 && filled[0].kind !== "date" && filled[0].role === undefined)
    return filled[0];
  const rivals = plausible.length ? plausible : open;
  if (rivals.length === 0) {
    const remedy = `Name it with ${spellOption(options, "column", "NAME")}, or the row of headers with ${spellOption(options, "headerRow", "N")}`;
    throw tableError(
      options,
      row,
      `no column of amounts is found among ${names(filled.length ? filled : columns)}. ${remedy}.`,
    );
  }
  const example = choose("column", rivals.find(({ role }) => role === "money") ?? rivals[0], options);
  throw tableError(options, row, `${names(rivals)} could each be the claim amounts. Choose one, as in ${example}.`);
}

/** The columns that may say when each claim happened. */
export function dateColumns(columns: Column[], amounts: Column): Column[] {
  return columns.filter(
    (it) =>
      it !== amounts &&
      (it.kind === "date" ||
        (it.kind === "number" && (it.role === "date" || isYears(it))) ||
        (it.role === "date" && /dat[eu]/i.test(it.header) && it.kind === "text")),
  );
}

/** The column of dates or years, if there is one. */
export function dateColumn(columns: Column[], amounts: Column, row: number | undefined, options: ReadOptions) {
  if (options.dateColumn !== undefined) {
    const asked = namedColumn(options.dateColumn, columns, row, options);
    if (asked !== amounts) return asked;
    throw tableError(options, row, `${names([asked])} cannot hold both the amounts and the dates. Name another.`);
  }
  const all = dateColumns(columns, amounts).filter(
    ({ header, kind }) => kind === "date" || !/^(?:day|month|quarter|time)$/i.test(header),
  );
  const occurred = all.filter(({ header }) => namesOccurrence(header));
  const pool = occurred.length ? occurred : all;
  const whole = pool.filter(({ kind }) => kind === "date");
  if (pool.length <= 1 || whole.length === 1) return whole[0] ?? pool.at(0);
  const remedy = `Choose one, as in ${choose("dateColumn", pool[0], options)}, or give ${spellOption(options, "years", "N")}`;
  throw tableError(options, row, `${names(pool)} could each date the claims. ${remedy}.`);
}
