import { counted, quoted } from "../../wording.js";
import { amountColumn } from "./columns/amount-column.js";
import { type Column, describeColumns, namedColumn } from "./columns/column.js";
import { dateCandidates, dateColumn, valuationColumn } from "./columns/date-column.js";
import { DATING, datingRank } from "./columns/date-rank.js";
import { warnOfUnusedWeights } from "./columns/key-columns.js";
import { type Remarks, unlessRefused, warn } from "./doubt.js";
import { findHeader } from "./header.js";
import { type ReadOptions, spellColumn } from "./options.js";
import { type SampleRow, sampleOf } from "./sample.js";
import { type Row, type Sheet, tableError } from "./sheet.js";
import { type Condition, conditionsOf } from "./where.js";

/** Dates that are only `welcome` are given up at the first doubt, without a word. */
export type DateNeed = "needed" | "welcome" | "unwanted";

/** Where the claims stand in a sheet. */
export interface Layout {
  header?: Row;
  columns: Column[];
  amounts: Column;
  /** Set when dates are wanted and found. */
  dates?: Column;
  group?: Column;
  weights?: Column;
  events?: Column;
  conditions: Condition[];
  /** What puts the rows of one group in order of time. */
  valuation?: Column;
  /** The position of any column of dates, which tells a claim from a total. */
  dated?: number;
  /** The cells in a full row. */
  width: number;
}

/** The first rows of a sheet, split at its headers. */
export function topOf(sheet: Sheet, options: ReadOptions) {
  const sample = sampleOf(sheet, options.headerRow);
  if (sample.length === 0 && !options.headerRow) {
    throw tableError(options, undefined, "it is empty. Give one claim on each row.");
  }
  const header = findHeader(sample, options);
  const body = sample.filter(({ number }) => number > (header?.number ?? 0));
  if (body.length === 0)
    throw tableError(options, header?.number, "no claims follow this row. Give one claim on each row.");
  return { sample, header, body, columns: describeColumns(header, body) };
}

function remarkOnHeader(sample: SampleRow[], row: number, amounts: Column, remarks: Remarks, options: ReadOptions) {
  const above = sample.filter(({ number }) => number < row).length;
  if (above)
    warn(remarks, `Passed over as a title: ${counted(above, "row")} above the headers, which are in row ${row}.`);
  if (options.column !== undefined || options.headerRow !== undefined) return;
  if (!/^\W*\d|^\D[\d.,]{2,}$/.test(amounts.header)) return;
  const text = `Row ${row}, ${quoted(amounts.header)}, is taken as a header and not as a claim.`;
  warn(remarks, text, { option: "headerRow", choices: [row, 0], taken: row, row });
}

export function findLayout(sheet: Sheet, need: DateNeed, remarks: Remarks, options: ReadOptions): Layout {
  const { sample, header, body, columns } = topOf(sheet, options);
  const row = header?.number;
  const amounts = amountColumn(columns, row, remarks, options);
  if (row) remarkOnHeader(sample, row, amounts, remarks, options);

  function named(option: "groupBy" | "weightColumn" | "dateColumn" | "eventColumn"): Column | undefined {
    const name = options[option];
    const column = name === undefined ? undefined : namedColumn(name, columns, row, options);
    if (column !== amounts) return column;
    const cause = `${spellColumn(options, option, amounts.name)} names the column of the amounts`;
    throw tableError(options, row, `${cause}. Name another.`);
  }
  function chosenDates(): Column | undefined {
    if (need !== "welcome") return need === "needed" ? dateColumn(columns, amounts, row, remarks, options) : undefined;
    const unsaid: Remarks = { warnings: [], doubts: [] };
    const column = unlessRefused(() => dateColumn(columns, amounts, row, unsaid, options));
    return unsaid.doubts.length ? undefined : column;
  }

  const [group, weights, dates] = [named("groupBy"), named("weightColumn"), named("dateColumn") ?? chosenDates()];
  const others = columns.filter((column) => column !== amounts);
  if (!weights) warnOfUnusedWeights(others, remarks, options);
  const valuation = group && valuationColumn(columns, amounts, group);
  const dated = dates ?? dateCandidates(others).find((it) => it.kind === "date" || datingRank(it) > DATING.unrelated);
  const widths = body.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const width = header && header.cells.length > amounts.index ? header.cells.length : widths[widths.length >> 1];
  const [events, conditions] = [named("eventColumn"), conditionsOf(columns, row, options)];
  return { header, columns, amounts, dates, group, weights, events, conditions, valuation, dated: dated?.index, width };
}
