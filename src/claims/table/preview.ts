import type { TableSummary } from "../model-table.js";
import { readClaims } from "../read-claims.js";
import { amountCandidates } from "./columns/amount-column.js";
import type { Column } from "./columns/column.js";
import { dateCandidates } from "./columns/date-column.js";
import { claimKeyColumn, weightCandidates } from "./columns/key-columns.js";
import { type Doubt, type Remarks, TableError, unlessRefused } from "./doubt.js";
import { findLayout, topOf } from "./layout.js";
import { openSheet, sheetOpener } from "./open-sheet.js";
import { checkReadOptions, type Delimiter, type ReadOptions } from "./options.js";
import type { Kind } from "./sample.js";
import { textOf } from "./sheet.js";

type ColumnOption = "column" | "dateColumn" | "groupBy" | "weightColumn";

/** The top of a table, for a person to check and choose from. All text is the file's own, and is not escaped. */
export interface TablePreview {
  /** Empty for a text file. */
  sheets: { name: string; hidden: boolean }[];
  sheet?: string;
  delimiter?: Delimiter;
  /** 0 when there are no headers. */
  headerRow: number;
  /** An option picks a column by its `name`. */
  columns: { name: string; header: string; kind: Kind }[];
  /** The first rows beneath the headers, with one cell for each column. */
  rows: { number: number; cells: string[] }[];
  /** For each option, the columns that it could name, the likeliest first. */
  candidates: Record<ColumnOption, string[]>;
  /** The columns that reading would use. Empty while a doubt would stop it. */
  taken: Partial<Record<ColumnOption, string>>;
  /** The doubts that the first rows raise. Reading the whole table may raise more. */
  doubts: Doubt[];
}

const namesOf = (columns: Column[]): string[] => columns.map(({ name }) => name);

/** Runs a step. At a doubt, notes it and tries again with the likeliest choice. */
function despiteDoubts<Result>(step: (options: ReadOptions) => Result, options: ReadOptions, doubts: Doubt[]): Result {
  try {
    return step(options);
  } catch (error) {
    const doubt = error instanceof TableError ? error.doubt : undefined;
    if (!doubt) throw error;
    const { option, column, choices } = doubt;
    if ((column === undefined ? options[option] : options.where?.[column]) !== undefined) throw error;
    doubts.push(doubt);
    const value = column === undefined ? choices[0] : { ...options.where, [column]: choices[0] };
    return despiteDoubts(step, { ...options, [option]: value }, doubts);
  }
}

/**
 * A table's sheets, headers and first rows, without reading the rest. It throws only when there is no table to show.
 * Where the sheet or the delimiter is in doubt, the likeliest is shown.
 *
 * @example previewTable("id,paid,reserve\nA,5.5,2\n").candidates.column // ["paid", "reserve"]
 */
export function previewTable(input: Uint8Array | string, options: ReadOptions = {}, rowCount = 10): TablePreview {
  checkReadOptions(options);
  const stops: Doubt[] = [];
  const sheet = despiteDoubts((settled) => openSheet(input, settled), options, stops);
  const { header, body, columns } = topOf(sheet, options);
  const remarks: Remarks = { warnings: [], doubts: [] };
  function layOut(settled: ReadOptions) {
    remarks.doubts = [];
    return findLayout(sheet, "fit", remarks, settled);
  }
  const layout = unlessRefused(() => despiteDoubts(layOut, options, stops));
  const others = columns.filter((column) => stops.length || column !== layout?.amounts);
  const [key, dates] = [claimKeyColumn(others), dateCandidates(others)];
  const keys = [
    ...(key ? [key] : []),
    ...others.filter(({ role }) => role === "key"),
    ...dates.filter(({ kind }) => kind === "number"),
  ];
  const { amounts, group, weights, dates: dated } = (stops.length ? undefined : layout) ?? {};
  return {
    sheets: sheet.workbook ?? [],
    sheet: sheet.name,
    delimiter: sheet.delimiter,
    headerRow: header?.number ?? 0,
    columns: columns.map(({ name, header, kind }) => ({ name, header, kind })),
    rows: body
      .slice(0, rowCount)
      .map(({ number, cells }) => ({ number, cells: columns.map(({ index }) => textOf(cells[index])) })),
    candidates: {
      column: namesOf(amountCandidates(columns).candidates),
      dateColumn: namesOf(dates),
      groupBy: namesOf([...new Set(keys)]),
      weightColumn: namesOf(weightCandidates(others)),
    },
    taken: {
      column: amounts?.name,
      dateColumn: dated?.name,
      groupBy: group?.name,
      weightColumn: options.weightColumn && weights?.name,
    },
    doubts: [...stops, ...remarks.doubts],
  };
}

/** What a whole table is, with the choices that it leaves to the user. */
export interface TableChoices {
  kind: "claims" | TableSummary["kind"];
  /** The columns whose rows may be alternatives, so that `where` must choose. The likeliest value is first. */
  where: { column: string; values: string[]; message: string }[];
  /** The other doubts that would stop reading. */
  doubts: Doubt[];
  /** Of a model's table, under the likeliest choices: its figures and the keys of its law, as `fit` gives them. */
  table?: TableSummary;
}

/**
 * Reads a whole table, since its alternatives may follow each other, and goes on past each doubt with the likeliest choice.
 *
 * @example tableChoices(momentPeriodLossTable).where // [{ column: "SampleType", values: ["2", "1"], message: "…" }]
 */
export function tableChoices(input: Uint8Array | string, options: ReadOptions = {}): TableChoices {
  const [stops, open]: [Doubt[], typeof openSheet] = [[], sheetOpener()];
  const table = despiteDoubts((settled) => readClaims(input, settled, open), options, stops).model?.summary;
  return {
    kind: table?.kind ?? "claims",
    where: stops.flatMap(({ column, choices, message }) =>
      column === undefined ? [] : { column, values: choices.map(String), message },
    ),
    doubts: stops.filter(({ column }) => column === undefined),
    table,
  };
}
