import { counted, quoted } from "../../wording.js";
import { amountColumn, type Column, dateColumn, dateColumns, describeColumns } from "./columns.js";
import { findHeader } from "./header.js";
import type { ReadOptions } from "./options.js";
import { sampleOf } from "./sample.js";
import { type Row, type Sheet, tableError } from "./sheet.js";

/** Where the claims stand in a sheet. */
export interface Layout {
  header?: Row;
  amounts: Column;
  /** Set when dates are wanted and found. */
  dates?: Column;
  /** The position of any column of dates, which tells a claim from a total. */
  dated?: number;
  /** The cells in a full row. */
  width: number;
  notes: string[];
}

export function findLayout(sheet: Sheet, wantsDates: boolean, options: ReadOptions): Layout {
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
  const dates = wantsDates ? dateColumn(columns, amounts, header?.number, options) : undefined;
  const widths = body.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const headed = header && header.cells.length > amounts.index;
  const above = sample.filter(({ number }) => header && number < header.number);
  const notes = above.length
    ? [`Passed over as a title: ${counted(above.length, "row")} above the headers, which are in row ${header?.number}.`]
    : [];
  if (
    header &&
    /^\W*\d|^\D[\d.,]{2,}$/.test(amounts.header) &&
    options.column === undefined &&
    options.headerRow === undefined
  ) {
    notes.push(`Row ${header.number}, ${quoted(amounts.header)}, is taken as a header and not as a claim.`);
  }
  const dated = (dates ?? dateColumns(columns, amounts).at(0))?.index;
  return { header, amounts, dates, dated, width: headed ? header.cells.length : widths[widths.length >> 1], notes };
}
