import { counted, quoted } from "../../wording.js";
import { amountColumn, type Column, dateColumn, dateColumns, describeColumns, namedColumn } from "./columns.js";
import { type Remarks, unlessRefused, warn } from "./doubt.js";
import { findHeader } from "./header.js";
import { type ReadOptions, spellColumn } from "./options.js";
import { sampleOf } from "./sample.js";
import { type Row, type Sheet, tableError } from "./sheet.js";

/** Dates that are only `welcome` are given up at the first doubt, without a word. */
export type DateNeed = "needed" | "welcome" | "unwanted";

/** Where the claims stand in a sheet. */
export interface Layout {
  header?: Row;
  amounts: Column;
  /** Set when dates are wanted and found. */
  dates?: Column;
  group?: Column;
  weights?: Column;
  /** What puts the rows of one claim in order of time. */
  valuation?: Column;
  columns: Column[];
  /** The position of any column of dates, which tells a claim from a total. */
  dated?: number;
  /** The cells in a full row. */
  width: number;
}

export function findLayout(sheet: Sheet, need: DateNeed, remarks: Remarks, options: ReadOptions): Layout {
  const sample = sampleOf(sheet, options.headerRow);
  if (sample.length === 0 && !options.headerRow) {
    throw tableError(options, undefined, "it is empty. Give one claim on each row.");
  }
  const header = findHeader(sample, options);
  const body = sample.filter(({ number }) => number > (header?.number ?? 0));
  if (body.length === 0)
    throw tableError(options, header?.number, "no claims follow this row. Give one claim on each row.");
  const columns = describeColumns(header, body);
  const amounts = amountColumn(columns, header?.number, options);
  function named(option: "groupBy" | "weightColumn" | "dateColumn"): Column | undefined {
    const name = options[option];
    const column = name === undefined ? undefined : namedColumn(name, columns, header?.number, options);
    if (column !== amounts) return column;
    throw tableError(
      options,
      header?.number,
      `${spellColumn(options, option, amounts.name)} names the column of the amounts. Name another.`,
    );
  }
  const [group, weights] = [named("groupBy"), named("weightColumn")];
  const choose = () => dateColumn(columns, amounts, header?.number, options);
  const dates =
    named("dateColumn") ?? (need === "needed" ? choose() : need === "welcome" ? unlessRefused(choose) : undefined);
  const valuation =
    group &&
    columns.find((it) => it !== amounts && it !== dates && it.kind === "date" && /valu|as.?of/i.test(it.header));
  const widths = body.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const headed = header && header.cells.length > amounts.index;
  const above = sample.filter(({ number }) => header && number < header.number);
  if (above.length)
    warn(
      remarks,
      `Passed over as a title: ${counted(above.length, "row")} above the headers, which are in row ${header?.number}.`,
    );
  if (
    header &&
    /^\W*\d|^\D[\d.,]{2,}$/.test(amounts.header) &&
    options.column === undefined &&
    options.headerRow === undefined
  ) {
    warn(remarks, `Row ${header.number}, ${quoted(amounts.header)}, is taken as a header and not as a claim.`, {
      option: "headerRow",
      choices: [header.number, 0],
      taken: header.number,
      row: header.number,
    });
  }
  const dated = (dates ?? dateColumns(columns, amounts).at(0))?.index;
  return {
    header,
    amounts,
    dates,
    group,
    weights,
    valuation,
    columns,
    dated,
    width: headed ? header.cells.length : widths[widths.length >> 1],
  };
}
