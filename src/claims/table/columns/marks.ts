// Which columns of a table have a meaning that `formats.ts` knows.

import { roughAmount } from "../amount.js";
import {
  CORRELATED_SD,
  FORMATS,
  type Format,
  HEADINGS,
  type Heading,
  INDEPENDENT_SD,
  type Mark,
  PERSPECTIVE,
  PERSPECTIVES,
} from "../formats.js";
import type { ReadOptions } from "../options.js";
import { textOf } from "../sheet.js";
import { type Column, highest, namedColumn } from "./column.js";
import { anyOf, namesClaimKey, wordsOf } from "./header-names.js";

const keyOf = ({ header }: Column): string => wordsOf(header).replace(/[([].*[)\]]|[^a-z\d]/g, "");

const patterns = new Map<string, RegExp>();

function matches(column: Column, headers: string): boolean {
  const pattern = patterns.get(headers) ?? new RegExp(`^${anyOf(headers)}$`);
  patterns.set(headers, pattern);
  return pattern.test(keyOf(column));
}

export const markOf = (column: Column | undefined): Mark | undefined => column?.heading?.mark;

export function formatOf(columns: Column[]): Format | undefined {
  const holds = (headers: string): boolean => columns.some((column) => matches(column, headers));
  return FORMATS.find(({ has, summary }) => has.every(holds) && !(summary && holds(summary.lacks)));
}

const WHOLE_NUMBERS: Mark[] = ["period", "sample", "trial"];
const NUMBERS: Mark[] = [...WHOLE_NUMBERS, "periodWeight", "amount", "sd", "exposure"];

function fits({ mark }: Heading, { kind, numbers }: Column): boolean {
  if (WHOLE_NUMBERS.includes(mark) && !numbers.every(Number.isInteger)) return false;
  return kind === "number" || !NUMBERS.includes(mark);
}

function holdsPerspectives({ kind, cells }: Column): boolean {
  const texts = cells.map(textOf).filter(Boolean);
  return (
    kind === "text" && (texts.every((text) => PERSPECTIVES.test(text)) || texts.some((text) => /\w_ins$/.test(text)))
  );
}

/** The columns with their headings. Beside the claims' own numbers, an event is only what several claims share. */
export function marked(columns: Column[], row: number | undefined, options: ReadOptions): Column[] {
  const headings = [...(formatOf(columns)?.headings ?? []), ...HEADINGS];
  const found = columns.map((column) => headings.find((it) => matches(column, it.headers) && fits(it, column)));
  const isId = (column: Column): boolean => keyOf(column) === "id";
  const areClaims = columns.some((column) => namesClaimKey(column.header) && column.role === "key" && !isId(column));
  const has = (mark: Mark): boolean => found.some((heading) => heading?.mark === mark);
  const given = options.eventColumn === undefined ? undefined : namedColumn(options.eventColumn, columns, row, options);
  const byHeader =
    columns.find((_, at) => found[at]?.mark === "event") ?? (has("rate") ? columns.find(isId) : undefined);
  const event = given ?? (areClaims ? undefined : byHeader);
  const all = columns.map((column, at): Column => {
    if (column === event) return { ...column, heading: { mark: "event", headers: "" } };
    const heading = found[at] ?? (holdsPerspectives(column) ? PERSPECTIVE : undefined);
    const applies = event || heading?.among === undefined || (heading.among === "years" && options.signed);
    return applies && heading?.mark !== "event" ? { ...column, heading } : column;
  });
  const hasAmounts = all.some((it) => it.numbers.length > 0 && (markOf(it) ?? "amount") === "amount");
  return hasAmounts ? all : columns;
}

/** The columns of one mark, in the order in which its headings prefer them. */
export function withMark(columns: Column[], mark: Mark): Column[] {
  const order = HEADINGS.filter((it) => it.mark === mark).flatMap(({ headers }) => headers.split(/\s+/));
  const rank = (column: Column): number => order.findIndex((headers) => matches(column, headers));
  return columns.filter((column) => markOf(column) === mark).sort((a, b) => rank(a) - rank(b));
}

export const isIndependentSd = (column: Column): boolean => INDEPENDENT_SD.test(keyOf(column));

/** The columns that hold the spread of these amounts, and the one that bounds them, as far as the headers tell. */
export function spreadColumns(columns: Column[], amounts: Column): { sds: Column[]; exposure?: Column } {
  const others = columns.filter((column) => column !== amounts);
  const all = withMark(others, "sd");
  const parts = all.filter((column) => isIndependentSd(column) || CORRELATED_SD.test(keyOf(column)));
  const shared = (column: Column): number => [...keyOf(column), ""].findIndex((it, at) => it !== keyOf(amounts)[at]);
  const bounds = ({ cells }: Column): boolean =>
    cells.every((cell, at) => !(roughAmount(cell) < 0.999 * roughAmount(amounts.cells[at])));
  return {
    sds: parts.length ? parts : highest(all, shared).slice(0, 1),
    exposure: withMark(others, "exposure").find(bounds),
  };
}
