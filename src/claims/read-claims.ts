import { counted, quoted } from "../wording.js";
import { wholeYearCounts } from "./fit/period.js";
import { type Remarks, warn } from "./table/doubt.js";
import { filterEntries } from "./table/entries.js";
import { combineGroups } from "./table/group.js";
import { indexed } from "./table/inflation.js";
import { type DateNeed, findLayout } from "./table/layout.js";
import { openSheet } from "./table/open-sheet.js";
import { checkReadOptions, type ReadOptions, spellOption } from "./table/options.js";
import { noRows, type RowTally, tallied, tally } from "./table/row-tally.js";
import { scanRows } from "./table/scan.js";
import { fileName, tableError } from "./table/sheet.js";
import { warnOfYearLossTable } from "./table/year-loss-table.js";

/** The claims in a file, with an account of every row that is not one. Zeros are left to the caller to report. */
export interface ClaimsTable extends Remarks {
  /** In the file's order, one for each row or group. Zeros are among them, and negative amounts only when `signed`. */
  amounts: Float64Array;
  /** Each amount's date as yyyymmdd, with 0 for the parts that are not given. */
  days?: Int32Array;
  /** Set when the table counts a model's years and names none of the calendar. `days` then holds years from 1. */
  modelledYears?: number;
  /** Each amount's weight, from `weightColumn`. */
  weights?: Float64Array;
  /** Of years: a number for each that stands for its label or its row in any file, or NaN if it has no row. */
  yearKeys?: Float64Array;
  /** The claims that make up those years, unless the table holds only their totals. */
  yearRows?: { years: Float64Array; amounts: Float64Array; events?: Float64Array };
  /** With `inflation`: the amounts as the file gives them, and the year to whose prices `amounts` are indexed. */
  nominal?: Float64Array;
  priceYear?: number;
  /** The header of the amounts, or their column's number. */
  column: string;
  dateColumn?: string;
  sheet?: string;
  /** The sign or code that the amounts carry. */
  currency?: string;
  /** A group is named by its first row. */
  rows: Record<"zero" | "negative" | "empty" | "totals" | "notes", RowTally>;
}

/** Refunds are rarer than this among claims, and gains are commoner among years. */
const GAINS_SHARE = 0.1;

function reportLeftOut(rows: ClaimsTable["rows"], count: number, remarks: Remarks): void {
  const nouns = { negative: "negative amount", empty: "empty amount", totals: "total", notes: "text line" } as const;
  for (const [reason, noun] of Object.entries(nouns) as [keyof typeof nouns, string][]) {
    if (rows[reason].count) warn(remarks, `${tallied(rows[reason], noun)} left out.`);
  }
  if (rows.negative.count < Math.max(5, GAINS_SHARE * count)) return;
  const share = Math.round((100 * rows.negative.count) / count);
  warn(
    remarks,
    `${share}% of the amounts are negative, as in a list of simulated years with their gains, and what is left overstates the risk. If these are years and not claims, give the file as a scenario's empirical loss or result, which keeps them.`,
  );
}

function lengthOf(groups: number, options: ReadOptions): number {
  const { periods = groups } = options;
  if (periods >= groups) return periods;
  const cause = `it holds ${counted(groups, "group")}, which is more than ${spellOption(options, "periods", String(periods))}`;
  throw tableError(options, undefined, `${cause}. Give the number of years that were simulated.`);
}

function padded<List extends Float64Array | Int32Array>(zeros: List, values: number[]): List {
  zeros.set(values);
  return zeros;
}

function readTable(input: Uint8Array | string, need: DateNeed, options: ReadOptions, open = openSheet): ClaimsTable {
  checkReadOptions(options);
  const remarks: Remarks = { warnings: [], doubts: [] };
  const sheet = open(input, options);
  const layout = findLayout(sheet, need, remarks, options);
  const { entries, modelledYears, currency, skipped } = scanRows(sheet, layout, need, remarks, options);
  const all = combineGroups(entries, layout, remarks, options);
  warnOfYearLossTable(entries, modelledYears, layout, remarks, options);
  const rows = { zero: noRows(), negative: noRows(), ...skipped };
  all.values.forEach((value, index) => {
    if (value === 0) tally(rows.zero, all.rows[index]);
    else if (value < 0 && !options.signed) tally(rows.negative, all.rows[index]);
  });
  reportLeftOut(rows, all.values.length, remarks);
  if (all.values.length === rows.negative.count + rows.zero.count) {
    const signs = rows.negative.count
      ? ` It holds ${counted(rows.negative.count, "negative amount")}: write claims without a minus.`
      : "";
    const cause = `no amount ${options.signed ? "other than" : "above"} zero is found in column ${quoted(layout.amounts.name)}`;
    throw tableError(options, undefined, `${cause}.${signs}`);
  }
  const kept = rows.negative.count ? filterEntries(all, (index) => all.values[index] >= 0) : all;
  if (kept.weights?.every((weight) => weight === 0)) {
    throw tableError(
      options,
      undefined,
      `every weight in column ${quoted(layout.weights?.name ?? "")} is 0. Name another column.`,
    );
  }
  const length = lengthOf(all.values.length, options) - rows.negative.count;
  const amounts = padded(new Float64Array(length), kept.values);
  const days = kept.days && padded(new Int32Array(length), kept.days);
  const priced = options.inflation ? indexed(amounts, modelledYears ? undefined : days, remarks, options) : { amounts };
  const { members } = all;
  const hasClaims = members && options.combine !== "last" && (entries.events || members.length > all.values.length);
  const factorOf = (year: number): number => (amounts[year] ? priced.amounts[year] / amounts[year] : 1);
  return {
    ...priced,
    ...(options.signed && {
      yearKeys: padded(new Float64Array(length).fill(Number.NaN), all.groups ?? all.rows),
      yearRows: hasClaims
        ? {
            years: new Float64Array(members),
            amounts: new Float64Array(entries.values).map((value, at) => value * factorOf(members[at])),
            events: entries.events && new Float64Array(entries.events),
          }
        : undefined,
    }),
    days,
    modelledYears,
    weights: kept.weights && new Float64Array(kept.weights),
    column: layout.amounts.name,
    dateColumn: days || modelledYears ? layout.dates?.name : undefined,
    sheet: sheet.name,
    currency,
    rows,
    ...remarks,
  };
}

/**
 * Reads the claims in a CSV, TSV or xlsx file, or in a bare list of numbers, as people save them. What is ambiguous
 * throws a `TableError` that names the row and the option that settles it.
 *
 * @example readClaims("date;loss\n3.1.1980;1.683,75 kr\n").amounts // [1683.75]
 */
export function readClaims(input: Uint8Array | string, options: ReadOptions = {}): ClaimsTable {
  const needed = options.years === undefined || options.dateColumn !== undefined || options.inflation;
  return readTable(input, needed ? "needed" : "unwanted", options);
}

/**
 * The amounts for an empirical distribution, which keeps zeros unless it says otherwise. Only `inflation` needs dates.
 * `yearlyCounts`, of the amounts that the distribution keeps, come with dates that leave no doubt.
 */
export function readAmounts(
  input: Uint8Array,
  options: ReadOptions & { dropZeros?: boolean; truncateBelow?: number; truncateAt?: number },
  open = openSheet,
) {
  const table = readTable(input, options.inflation ? "needed" : "welcome", options, open);
  const { amounts, weights, yearKeys, yearRows, rows, warnings, doubts } = table;
  if (rows.zero.count && (options.dropZeros || !options.signed)) {
    const fate = options.dropZeros ? "left out." : "kept. To leave zeros out, write dropZeros: true.";
    warnings.push(`${tallied(rows.zero, "zero amount")} ${fate}`);
  }
  const areClaims = !options.signed && !weights && options.periods === undefined;
  const { truncateBelow = 0, truncateAt = Infinity } = options;
  const least = Math.max(truncateBelow, options.dropZeros ? Number.MIN_VALUE : 0);
  const yearlyCounts = areClaims
    ? wholeYearCounts(table, (at) => amounts[at] >= least && amounts[at] <= truncateAt)
    : undefined;
  return {
    amounts,
    weights,
    yearKeys,
    rows: yearRows,
    yearlyCounts,
    doubts,
    warnings: warnings.map((text) => `${fileName(options)}: ${text}`),
  };
}
