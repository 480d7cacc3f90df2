import { counted, quoted } from "../wording.js";
import { wholeYearCounts } from "./fit/period.js";
import { type ModelTable, modelTableOf } from "./model-table.js";
import { bySample, eventParts, remarkOnParts, withoutStatistics } from "./table/alternatives.js";
import { warnOfUnusedLimits } from "./table/columns/claim-columns.js";
import { markOf } from "./table/columns/marks.js";
import { type Remarks, unlessRefused, warn } from "./table/doubt.js";
import { type Entries, filterEntries } from "./table/entries.js";
import { checkNotEvents, type Spread, spreadOf, unusedSpreadText, warnOfUnusedWeights } from "./table/event-table.js";
import { combineGroups } from "./table/group.js";
import { priceFactors } from "./table/inflation.js";
import { joined, numbered } from "./table/labels.js";
import { findLayout, type Layout, type Purpose } from "./table/layout.js";
import { openSheet } from "./table/open-sheet.js";
import { checkReadOptions, type ReadOptions } from "./table/options.js";
import { noRows, type RowTally, tallied, tally } from "./table/row-tally.js";
import { scanRows } from "./table/scan.js";
import { fileName, tableError } from "./table/sheet.js";
import {
  checkAsYears,
  countYears,
  remarkOnRuns,
  spanOf,
  warnOfMissingYears,
  warnOfUngroupedYears,
} from "./table/years.js";

/** The claims in a file, with an account of every row that is not one. Zeros are left to the caller to report. */
export interface ClaimsTable extends Remarks {
  /** In the file's order, one for each row or group. Zeros are among them, and negative amounts only when `signed`. */
  amounts: Float64Array;
  /** Each amount's date as yyyymmdd, with 0 for the parts that are not given. */
  days?: Int32Array;
  /** Set when the table counts a model's years and names none of the calendar. `days` then holds years from 1. */
  modelledYears?: number;
  /** Each amount's weight: an event's rate, or a year's chance. */
  weights?: Float64Array;
  /** Each amount's policy limit, from `limitColumn`; Infinity where it has none. */
  limits?: Float64Array;
  spread?: Spread;
  /** Of years: a number for each that stands for its label or its row in any file, or NaN if it has no row. */
  yearKeys?: Float64Array;
  /** The claims that make up those years, unless the table holds only their totals. */
  yearRows?: { years: Float64Array; amounts: Float64Array; events?: Float64Array };
  /** With `inflation`: the amounts before it, and the year to whose prices `amounts` are indexed. */
  nominal?: Float64Array;
  priceYear?: number;
  /** The header of the amounts, or their column's number. Those of a sum are joined by " + ". */
  column: string;
  dateColumn?: string;
  sheet?: string;
  /** The sign or code that the amounts carry. */
  currency?: string;
  /** A group is named by its first row. */
  rows: Record<"zero" | "negative" | "empty" | "totals" | "notes", RowTally>;
  /** In a fit, set when a catastrophe or capital model wrote the table. */
  model?: ModelTable;
}

/** What a fit or a scenario's law says of the amounts beyond how to read them. */
type Modifiers = {
  cap?: number;
  capAt?: number;
  tail?: unknown;
  dropZeros?: boolean;
  truncateBelow?: number;
  truncateAt?: number;
};

/** Refunds are rarer than this among claims, and gains are commoner among years. */
const GAINS_SHARE = 0.1;
/** Fewer years than this, numbered from 1, may be a claims list's own. */
const LEAST_MODELLED_YEARS = 50;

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

/** The entries that are amounts, with a tally of the others. */
function keptEntries(
  all: Entries,
  skipped: Record<"empty" | "totals" | "notes", RowTally>,
  layout: Layout,
  remarks: Remarks,
  options: ReadOptions,
) {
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
  if (options.weightColumn !== undefined && kept.weights?.every((weight) => weight === 0)) {
    throw tableError(
      options,
      undefined,
      `every weight in column ${quoted(layout.weights?.name ?? "")} is 0. Name another column.`,
    );
  }
  return { kept, rows };
}

/** Reads the rows, sorts out those that repeat a loss, and combines the rest into claims, events or years. */
function readEntries(
  input: Uint8Array | string,
  purpose: Purpose,
  remarks: Remarks,
  options: ReadOptions,
  open: typeof openSheet,
) {
  const sheet = open(input, options);
  const layout = findLayout(sheet, purpose, remarks, options);
  const { format, group, event, period, rate, sample } = layout;
  const { entries: scanned, splits, samples, ...found } = scanRows(sheet, layout, remarks, options);
  const ofPeriods = spanOf(period, scanned.periods);
  const span = group && group !== period ? spanOf(group, scanned.groups) : ofPeriods;
  const entries = withoutStatistics(scanned, layout, options);
  const hasModelledYears = ofPeriods?.isModelled && ofPeriods.count >= LEAST_MODELLED_YEARS;
  const isModel = Boolean(format || rate || sample || hasModelledYears || (event && layout.weights));
  if (options.signed || purpose === "fit") remarkOnRuns(entries, samples, ofPeriods, layout, remarks, options);
  if (options.signed) checkAsYears(entries, ofPeriods, layout, options);
  const isClear = options.eventColumn !== undefined && splits.every(({ column }) => column.heading);
  const parts = isClear && options.signed ? undefined : eventParts(entries, splits, layout, isModel, remarks, options);
  const addsParts = isModel && !group && !options.signed;
  const isSettled = group === event || options.eventColumn !== undefined || (group && (format || !options.signed));
  if (parts && !isSettled) remarkOnParts(parts, addsParts, layout, remarks, options);
  // Other years and samples of an event are not its parts.
  const ofGroups =
    entries.groups && (group === event && isModel ? joined(entries.groups, [entries.periods]) : entries.groups);
  const groups = ofGroups ? bySample(ofGroups, entries.samples) : addsParts ? parts?.labels : undefined;
  const { members, ...all } = combineGroups({ ...entries, groups }, layout, remarks, options);
  const events = options.eventColumn === undefined ? format && parts?.withinYear : entries.events;
  const hasClaims = members && options.combine !== "last" && (events || members.length > all.values.length);
  const yearRows = options.signed && hasClaims ? { years: members, amounts: entries.values, events } : undefined;
  return {
    ...found,
    sheet: sheet.name,
    layout,
    all,
    yearRows,
    span,
    ofPeriods,
    samples,
    isModel,
    hasParts: parts?.labels !== undefined,
  };
}

/** How many amounts a law has, with the zeros for years or samples that have no row, and the weights of them all. */
function lengthAndWeights(
  { layout, all, span, samples, modelledYears }: ReturnType<typeof readEntries>,
  kept: Entries,
  remarks: Remarks,
  options: ReadOptions,
) {
  const { group, period, event, sample, weights: column } = layout;
  const left = all.values.length - kept.values.length;
  const hasChances = markOf(column) === "periodWeight" && group && group !== event;
  if (options.periods !== undefined || hasChances) {
    const { years, weights } = countYears(kept.weights ? kept : all, span, samples, layout, remarks, {
      ...options,
      years: undefined,
    });
    const length = kept.weights ? years : years - left;
    return {
      length,
      weights: weights ?? (options.weightColumn === undefined ? undefined : new Float64Array(length).fill(1 / length)),
    };
  }
  if (options.signed) checkNotEvents(kept, layout, remarks, options);
  const isPooled = sample !== undefined && !event;
  const isWarned = !group && !isPooled && warnOfUngroupedYears(all, modelledYears, layout, remarks, options);
  if (options.signed && !isWarned && (group || span?.isModelled)) warnOfMissingYears(span, remarks);
  // A sample in which an event costs nothing has no row.
  const draws = sample && kept.events && !period && !kept.weights ? samples * numbered(kept.events).firsts.length : 0;
  return { length: Math.max(draws, kept.values.length), weights: kept.weights?.map((weight) => weight / samples) };
}

function padded(values: ArrayLike<number>, length: number, fill = 0): Float64Array {
  const whole = new Float64Array(length).fill(fill, values.length);
  whole.set(values);
  return whole;
}

function readTable(
  input: Uint8Array | string,
  purpose: Purpose,
  options: ReadOptions & Modifiers,
  open = openSheet,
): ClaimsTable {
  checkReadOptions(options);
  const remarks: Remarks = { warnings: [], doubts: [] };
  const read = readEntries(input, purpose, remarks, options, open);
  const { layout, all, yearRows, samples, modelledYears, currency, sheet } = read;
  warnOfUnusedWeights(layout, remarks, options);
  const { kept, rows } = keptEntries(all, read.skipped, layout, remarks, options);
  const { factors, priceYear } = priceFactors(kept, modelledYears, remarks, options);
  const priced = (list: Float64Array) => (factors ? list.map((value, at) => value * factors[at]) : list);
  const own =
    options.sdColumn === undefined
      ? unlessRefused(() => spreadOf(kept, layout, remarks, options))
      : spreadOf(kept, layout, remarks, options);
  if (!own && read.hasUnusedSpread) warn(remarks, unusedSpreadText(layout, options));
  if (layout.limits && options.limitColumn === undefined && (purpose === "fit" || options.tail)) {
    warnOfUnusedLimits(
      kept,
      layout.limits,
      (options.cap ?? options.capAt ?? Infinity) / (options.multiplyBy ?? 1),
      remarks,
      options,
    );
  }
  const values = priced(kept.values);
  const spread = own && { sds: priced(own.sds), exposures: priced(own.exposures) };
  const areLosses = rows.negative.count < GAINS_SHARE * all.values.length;
  const model =
    purpose === "fit" && read.isModel && areLosses
      ? modelTableOf(
          { claims: { ...kept, values }, spread, span: read.ofPeriods, samples, hasParts: read.hasParts },
          layout,
          remarks,
          options,
        )
      : undefined;
  const { length, weights } = model
    ? { length: values.length, weights: model.rates }
    : lengthAndWeights(read, kept, remarks, options);
  const days = kept.days && new Int32Array(padded(kept.days, length));
  return {
    amounts: padded(values, length),
    ...(priceYear && {
      nominal: padded(
        kept.values.map((value) => value * (options.multiplyBy ?? 1)),
        length,
      ),
      priceYear,
    }),
    ...(options.signed && { yearKeys: padded(kept.groups ?? kept.rows, length, Number.NaN) }),
    yearRows: yearRows && {
      years: new Float64Array(yearRows.years),
      amounts: factors ? yearRows.amounts.map((value, at) => value * factors[yearRows.years[at]]) : yearRows.amounts,
      events: yearRows.events,
    },
    days,
    modelledYears,
    weights,
    limits:
      options.limitColumn === undefined
        ? undefined
        : kept.limits && padded(priced(kept.limits), length).map((limit) => limit || Infinity),
    spread: spread && { sds: padded(spread.sds, length), exposures: padded(spread.exposures, length) },
    column: [layout.amounts, ...layout.addends].map(({ name }) => name).join(" + "),
    dateColumn: days || modelledYears ? layout.dates?.name : undefined,
    sheet,
    currency,
    rows,
    model: model && { ...model, summary: { ...model.summary, keys: { ...model.summary.keys, sheet } } },
    ...remarks,
  };
}

/**
 * Reads the claims in a CSV, TSV or xlsx file, or in a bare list of numbers, as people save them. What is ambiguous
 * throws a `TableError` that names the row and the option that settles it.
 *
 * @example readClaims("date;loss\n3.1.1980;1.683,75 kr\n").amounts // [1683.75]
 */
export function readClaims(input: Uint8Array | string, options: ReadOptions = {}, open = openSheet): ClaimsTable {
  return readTable(input, "fit", options, open);
}

/**
 * The amounts for an empirical distribution, which keeps zeros unless it says otherwise. Only `inflation` needs dates.
 * `yearlyCounts`, of the amounts that the distribution keeps, come with dates that leave no doubt.
 */
export function readAmounts(input: Uint8Array, options: ReadOptions & Modifiers, open = openSheet) {
  const table = readTable(input, "law", options, open);
  const { amounts, spread, limits, yearKeys, yearRows, rows, warnings, doubts } = table;
  if (rows.zero.count && (options.dropZeros || !options.signed)) {
    const fate = options.dropZeros ? "left out." : "kept. To leave zeros out, write dropZeros: true.";
    warnings.push(`${tallied(rows.zero, "zero amount")} ${fate}`);
  }
  // Weights also say that the amounts are a law and no sample of one, which the means of events never are.
  const weights = table.weights ?? (spread && amounts.map(() => 1));
  const areClaims = !options.signed && !weights && options.periods === undefined;
  const { truncateBelow = 0, truncateAt = Infinity } = options;
  const least = Math.max(truncateBelow, options.dropZeros ? Number.MIN_VALUE : 0);
  const yearlyCounts = areClaims
    ? wholeYearCounts(table, (at) => amounts[at] >= least && amounts[at] <= truncateAt)
    : undefined;
  return {
    ...{
      amounts,
      weights,
      spread,
      policyLimits: limits && { amounts, limits },
      yearKeys,
      rows: yearRows,
      yearlyCounts,
    },
    doubts,
    warnings: warnings.map((text) => `${fileName(options)}: ${text}`),
  };
}
