import { InputError } from "../input-error.js";
import { counted, listed, quoted } from "../wording.js";
import { findLayout } from "./table/layout.js";
import { openSheet } from "./table/open-sheet.js";
import { DATE_ORDERS, DECIMAL_MARKS, DELIMITERS, type ReadOptions, spellOption, TOTALS } from "./table/options.js";
import { noRows, type RowTally, tallied, tally } from "./table/row-tally.js";
import { scanRows } from "./table/scan.js";
import { fileName, tableError } from "./table/sheet.js";

/** The claims in a file, with an account of every row that is not one. */
export interface ClaimsTable {
  /** In the file's order. Zeros are among them, and negative amounts are not. */
  amounts: Float64Array;
  /** Each amount's date as yyyymmdd, with 0 for the parts that are not given. */
  days?: Int32Array;
  /** The header of the amounts, or their column's number. */
  column: string;
  dateColumn?: string;
  sheet?: string;
  /** The sign or code that the amounts carry. */
  currency?: string;
  rows: Record<"zero" | "negative" | "empty" | "totals" | "notes", RowTally>;
  /** What was left out or assumed, in whole sentences. Zeros are left to the caller, who knows their fate. */
  warnings: string[];
}

function checkOptions(options: ReadOptions): void {
  const choices = { delimiter: DELIMITERS, decimal: DECIMAL_MARKS, dateOrder: DATE_ORDERS, totals: TOTALS };
  for (const [option, names] of Object.entries(choices) as [keyof typeof choices, readonly string[]][]) {
    const value = options[option];
    if (value === undefined || names.includes(value)) continue;
    throw new InputError(
      `${spellOption(options, option, quoted(String(value)))} is not a choice. Write ${listed(names)}.`,
    );
  }
  const { headerRow = 0 } = options;
  if (Number.isInteger(headerRow) && headerRow >= 0) return;
  throw new InputError(
    `${spellOption(options, "headerRow", String(headerRow))} is not a row. Count from 1, or give 0 for no headers.`,
  );
}

function readTable(input: Uint8Array | string, wantsDates: boolean, options: ReadOptions): ClaimsTable {
  checkOptions(options);
  const sheet = openSheet(input, options);
  const layout = findLayout(sheet, wantsDates, options);
  const warnings = [...layout.notes];
  const { values, days, rows: places, currency, skipped } = scanRows(sheet, layout, warnings, options);
  const rows = { zero: noRows(), negative: noRows(), ...skipped };
  values.forEach((value, index) => {
    if (value <= 0) tally(value === 0 ? rows.zero : rows.negative, places[index]);
  });
  const nouns = { negative: "negative amount", empty: "empty amount", totals: "total", notes: "text line" } as const;
  for (const [reason, noun] of Object.entries(nouns) as [keyof typeof nouns, string][]) {
    if (rows[reason].count) warnings.push(`${tallied(rows[reason], noun)} left out.`);
  }
  if (values.length === rows.negative.count + rows.zero.count) {
    const signs = rows.negative.count
      ? ` It holds ${counted(rows.negative.count, "negative amount")}: write claims without a minus.`
      : "";
    throw tableError(
      options,
      undefined,
      `no amount above zero is found in column ${quoted(layout.amounts.name)}.${signs}`,
    );
  }
  const kept = (_: number, index: number): boolean => values[index] >= 0;
  return {
    amounts: new Float64Array(rows.negative.count ? values.filter(kept) : values),
    days: days && new Int32Array(rows.negative.count ? days.filter(kept) : days),
    column: layout.amounts.name,
    dateColumn: layout.dates?.name,
    sheet: sheet.name,
    currency,
    rows,
    warnings,
  };
}

/**
 * Reads the claims in a CSV, TSV or xlsx file, or in a bare list of numbers, as people save them. What is ambiguous
 * throws an `InputError` that names the row and the option that settles it.
 *
 * @example readClaims("date;loss\n3.1.1980;1.683,75 kr\n").amounts // [1683.75]
 */
export function readClaims(input: Uint8Array | string, options: ReadOptions = {}): ClaimsTable {
  return readTable(input, options.years === undefined || options.dateColumn !== undefined, options);
}

/** The amounts alone, for an empirical distribution, which keeps zeros unless it says otherwise. */
export function readAmounts(input: Uint8Array, options: ReadOptions & { dropZeros?: boolean }) {
  const { amounts, rows, warnings } = readTable(input, false, options);
  if (rows.zero.count) {
    const fate = options.dropZeros ? "left out." : "kept. To leave zeros out, write dropZeros: true.";
    warnings.push(`${tallied(rows.zero, "zero amount")} ${fate}`);
  }
  return { amounts, warnings: warnings.map((text) => `${fileName(options)}: ${text}`) };
}
