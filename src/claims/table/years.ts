// A year loss table lists events by their year, and leaves out the years without one. This makes it a list of years.
import { LIMITS } from "../../limits.js";
import { counted, quoted, rounded } from "../../wording.js";
import type { Column } from "./columns/column.js";
import { markOf } from "./columns/marks.js";
import { yearOf } from "./date.js";
import { areModelledYears, modelledRange } from "./dates/loss-dates.js";
import { type Choice, type Remarks, warn } from "./doubt.js";
import type { Entries } from "./entries.js";
import { joined, LEAST_HASH, numbered, repeatsIn } from "./labels.js";
import type { Layout } from "./layout.js";
import { type ReadOptions, spellColumn, spellOption, spellWhere } from "./options.js";
import { tableError } from "./sheet.js";

/** The years that a column of whole numbers names. */
export interface YearSpan {
  column: Column;
  first: number;
  last: number;
  /** From the first to the last, and those of them that have a row. */
  count: number;
  listed: number;
  /** They count a model's years, and name none of the calendar. */
  isModelled: boolean;
  /** The header says that they are years. Other numbers may be names, with gaps that mean nothing. */
  isSure: boolean;
}

/** Models print a period's weight to six decimals. */
const PRINTED = 5.1e-7;
/** After so many years of loss were to be expected, a table that has ended did not run on. */
const EXPECTED_AFTER_END = 15;

/** Undefined for other labels, and for months or days written as numbers. */
export function spanOf(column: Column | undefined, labels: Float64Array | undefined): YearSpan | undefined {
  if (!column || !labels || markOf(column) === "event") return undefined;
  const years = Array.from(numbered(labels).firsts, (at) => labels[at]).filter((label) => !Number.isNaN(label));
  if (years.length === 0 || years.some((year) => !(Number.isInteger(year) && year >= 0 && year < LEAST_HASH)))
    return undefined;
  const { first, last } = modelledRange(years);
  if (first >= (markOf(column) === "period" ? 190_000 : 10_000)) return undefined;
  const isModelled = areModelledYears(years, false) || (first <= 1 && markOf(column) !== undefined);
  const isSure = column.role === "date" || markOf(column) === "period" || markOf(column) === "trial";
  return { isSure, column, first, last, count: last - first + 1, listed: years.length, isModelled };
}

export const totalOf = (weights: Float64Array): number => weights.reduce((sum, weight) => sum + weight, 0);
const isChanceOf = (weight: number, periods: number): boolean =>
  Math.abs(weight - 1 / periods) <= Math.max(PRINTED, 1e-4 * weight);

/** The roundest number of equally likely periods that have these weights. */
export function periodsBy(weights: Float64Array | undefined, span: YearSpan | undefined): number | undefined {
  if (!weights?.[0] || weights.some((weight) => weight !== weights[0])) return undefined;
  const counts = [1, 2, 3, 4, 8].map((digits) => Math.round(Number((1 / weights[0]).toPrecision(digits))));
  return counts.find((count) => isChanceOf(weights[0], count) && count >= (span?.count ?? 0));
}

function checkPeriods(
  periods: number,
  groups: number,
  span: YearSpan | undefined,
  spell: (value: number) => string,
  remarks: Remarks,
  options: ReadOptions,
): void {
  const remedy = "Give the number of years that were simulated";
  if (periods < groups) {
    throw tableError(
      options,
      undefined,
      `it holds ${counted(groups, "group")}, which is more than ${spell(periods)}. ${remedy}.`,
    );
  }
  if (!span || periods >= span.count) return;
  const text = `${quoted(span.column.name)} runs from ${span.first} to ${span.last}, which is more years than ${spell(periods)}. ${remedy}, such as ${spell(span.count)}.`;
  const choice: Choice = { option: options.years === undefined ? "periods" : "years", choices: [span.count] };
  if (span.isSure) throw tableError(options, undefined, `column ${text}`, choice);
  if (options.signed) warn(remarks, `Column ${text}`, choice);
}

/** How many years a table stands for. */
export interface YearCounts {
  /** In one sample, and in all. */
  periods: number;
  years: number;
  /** The chance of each, unless they are equally likely. Those with a row come first. */
  weights?: Float64Array;
  /** The file does not tell how many were simulated, and neither do the options. */
  isGuessed: boolean;
}

/**
 * Counts the years of a table, given one entry for each year that has a row. The others share what those leave of
 * the weights. Without `periods`, the weights tell their number, or failing that the last year with a row.
 */
export function countYears(
  { values, weights }: Entries,
  span: YearSpan | undefined,
  samples: number,
  layout: Layout,
  remarks: Remarks,
  options: ReadOptions,
): YearCounts {
  const given = options.periods ?? options.years;
  const spell = (value: number): string =>
    spellOption(options, options.years === undefined ? "periods" : "years", String(value));
  const listed = values.length;
  const groups = Math.ceil(listed / samples);
  if (given !== undefined) checkPeriods(given, groups, span, spell, remarks, options);
  const own = weights?.some(Boolean) ? weights.map((weight) => weight / samples) : undefined;
  const [byWeights, left] = [periodsBy(weights, span), own ? 1 - totalOf(own) : 0];
  const slack = (listed * PRINTED) / samples + 1e-9;
  const least = Math.max(span?.count ?? 0, left > slack ? Math.floor(listed / samples) + 1 : groups);
  const periods = given ?? byWeights ?? least;
  const years = Math.round(periods * samples);
  if (years > LIMITS.claimsRows) {
    const cause = `${counted(periods, "period")} of ${counted(samples, "sample")} are more than ${counted(LIMITS.claimsRows, "year")}, which is the limit`;
    throw tableError(options, undefined, `${cause}. Keep fewer samples with where.`);
  }
  if (!own || (weights?.every((weight) => isChanceOf(weight, periods)) && periodsBy(weights, undefined))) {
    const rest = span?.isModelled && !own ? ((periods - span.count) * span.listed) / span.count : 0;
    if (span && rest > EXPECTED_AFTER_END && periods > 1.5 * span.count) {
      const cause = `Column ${quoted(span.column.name)} ends at ${span.last}, far short of ${spell(periods)}, and all the later years count as without a loss`;
      warn(remarks, `${cause}. Check that number${samples > 1 ? ": it is that of one sample" : ""}.`);
    }
    return { periods, years, isGuessed: given === undefined && !own };
  }
  const sum = `the years' weights in column ${quoted(layout.weights?.name ?? "")} add up to ${rounded(1 - left)}`;
  if (left < -slack && years > listed) {
    throw tableError(
      options,
      undefined,
      `${sum}, which leaves no chance to the ${counted(years - listed, "year")} without a row. Give each year's probability.`,
    );
  }
  if (Math.abs(left) > slack && years === listed) warn(remarks, `As ${sum}, they are scaled to add up to 1.`);
  if (byWeights && byWeights !== periods) {
    const cause = `Each year has the weight of one in ${byWeights}, and not of one in ${periods}. The weights are followed`;
    warn(remarks, `${cause}: if they are right, give ${spell(byWeights)}.`);
  }
  const all = new Float64Array(years).fill(Math.max(0, left) / (years - listed), listed);
  all.set(own);
  return { periods, years, weights: all, isGuessed: false };
}

/** The keys that make years of a table's rows. They are a scenario's even in a message of `fit`. */
function yearKeysText(column: Column, count: number | undefined): string {
  return `${spellColumn({}, "groupBy", column.name)}${count ? ` and periods: ${count}, or as many years as were simulated` : ""}`;
}

/** Years that have no row are left out of a list of years, unless `periods` or their weights count them. */
export function warnOfMissingYears(span: YearSpan | undefined, remarks: Remarks): void {
  if (!span || span.listed === span.count || !(span.isSure || span.isModelled)) return;
  const { column, count, listed, first, last } = span;
  const cause = `Only ${counted(listed, "year")} of the ${span.isModelled ? `first ${count}` : `${count} from ${first} to ${last}`} in column ${quoted(column.name)} have a row, and the others are left out`;
  warn(remarks, `${cause}. To count them as years without a loss, give ${yearKeysText(column, count)}.`, {
    option: "periods",
    choices: [count],
  });
}

/** Rows of several years for each simulation, or of several simulations for each year. */
export function remarkOnRuns(
  entries: Entries,
  samples: number,
  span: YearSpan | undefined,
  { sample, period, trial, group }: Layout,
  remarks: Remarks,
  options: ReadOptions,
): void {
  if (!period || !span || span.listed < 2) return;
  const one = spellWhere(options, period.name, [String(entries.periods?.[0])]);
  if (sample && sample === trial && samples > 1) {
    const cause = `Column ${quoted(period.name)} gives ${counted(span.count, "year")} for each of the ${counted(samples, "simulation")} in ${quoted(sample.name)}`;
    warn(
      remarks,
      `${cause}. They are pooled, and each year is drawn from all of them anew, so their order is lost, and with it any trend or run of bad years. For one of the years alone, give ${one}.`,
    );
  } else if (
    trial &&
    trial === group &&
    entries.groups &&
    repeatsIn(entries.groups) > repeatsIn(joined(entries.groups, [entries.periods]))
  ) {
    const cause = `Each value of ${quoted(trial.name)} has rows in several years of column ${quoted(period.name)}, and they are added up as if they were one year`;
    warn(
      remarks,
      `${cause}. For one of the years, give ${one}. To pool them all and lose their order, give ${spellColumn(options, "groupBy", period.name)}.`,
    );
  }
}

/** Checks that a table which is read as a year's loss or result gives one amount for each year. */
export function checkAsYears(entries: Entries, span: YearSpan | undefined, layout: Layout, options: ReadOptions): void {
  const { format, period, event, group } = layout;
  const { periods, groups } = entries;
  if (!format || !event || !period || (groups && periods?.every((label, at) => label === groups[at]))) return;
  const count =
    periodsBy(new Float64Array(layout.columns.find((it) => markOf(it) === "periodWeight")?.numbers ?? []), span) ??
    span?.count;
  const cause = `it is a year loss table in the format of ${format.name}, whose years are in column ${quoted(period.name)}, but ${group ? `its rows are grouped by ${quoted(group.name)}` : "each row would be taken as a whole year"}`;
  throw tableError(options, undefined, `${cause}. Give ${yearKeysText(period, count)}.`, {
    option: "groupBy",
    choices: [period.name],
  });
}

/** Rows that share their years, and are taken one by one. */
export function warnOfUngroupedYears(
  { days, values }: Entries,
  modelledYears: number | undefined,
  { dates }: Layout,
  remarks: Remarks,
  options: ReadOptions,
): boolean {
  if (!dates || !(options.signed || modelledYears)) return false;
  const years = new Set(days?.filter(Boolean).map(yearOf)).size || Math.min(values.length, modelledYears ?? 0);
  const rows = days?.filter(Boolean).length ?? values.length;
  if (years >= rows) return false;
  const keys = yearKeysText(dates, modelledYears);
  const cause = `Column ${quoted(dates.name)} puts ${counted(rows, "row")} in ${counted(years, "year")}, as in a year loss table`;
  const text = options.signed
    ? `${cause}, but each row is taken as a whole year. To add up each year's rows, give ${keys}.`
    : `${cause}, and each row is taken as one claim. For each year's total, give the file as a scenario's empirical loss, with ${keys}.`;
  warn(remarks, text, { option: "groupBy", choices: [dates.name] });
  return true;
}
