import { counted, quoted } from "../../wording.js";
import { isMissing, roughAmount, withoutNoise } from "./amount.js";
import type { Column } from "./columns/column.js";
import { isValuation } from "./columns/date-rank.js";
import { dateReader } from "./dates/date-reader.js";
import { type Remarks, warn } from "./doubt.js";
import { type Entries, entriesAt, growingList } from "./entries.js";
import { keyIndex } from "./key-index.js";
import { labelNumber, numbered } from "./labels.js";
import type { Layout } from "./layout.js";
import { COMBINE, DATE_ORDERS, type ReadOptions, spellOption } from "./options.js";
import { noRows, tallied, tally } from "./row-tally.js";
import { checkSaved, type Row, type Sheet, tableError, textOf } from "./sheet.js";

/** Reads each row's group, a year by its label and a claim by its exact text, and the valuations' times where the latest is wanted. */
export function groupReader(group: Column, valuation: Column | undefined, sheet: Sheet, options: ReadOptions) {
  const numberOf = keyIndex();
  const groups = growingList();
  const isLabel = options.signed || options.periods !== undefined || group.heading !== undefined;
  const times = options.combine === "last" ? valuation : undefined;
  // A development year or a version is no date, but sorts as a number.
  const dates = times?.kind === "date" ? dateReader(sheet, options) : undefined;
  const stages: number[] = [];

  function add({ number, cells }: Row): void {
    const key = textOf(cells[group.index]);
    checkSaved(key, number, options);
    groups.push(isLabel ? labelNumber(key) : isMissing(key) ? Number.NaN : numberOf(key));
    if (!times) return;
    const cell = cells[times.index] ?? "";
    checkSaved(cell, number, options);
    if (dates) dates.add({ row: number, cell });
    else stages.push(roughAmount(cell) || 0);
  }

  function finish(): Pick<Entries, "groups" | "valuations"> {
    const valuations = dates ? [...new Set(dates.readings.live.map(({ values }) => values))] : [stages];
    return { groups: groups.finish(), valuations: times && valuations.map((list) => new Float64Array(list)) };
  }
  return { add, finish };
}

function sums(values: Float64Array, groups: Int32Array, count: number): Float64Array {
  const [totals, sizes] = [new Float64Array(count), new Float64Array(count)];
  groups.forEach((group, at) => {
    totals[group] += values[at];
    sizes[group] += Math.abs(values[at]);
  });
  return totals.map((total, group) => withoutNoise(total, sizes[group]));
}

/** Each group's amount at its latest time. Among equal times, or without any, the lowest row counts. */
function latest({ values }: Entries, groups: Int32Array, count: number, times?: Float64Array): Float64Array {
  const last = new Int32Array(count).fill(-1);
  groups.forEach((group, at) => {
    if (!times || last[group] < 0 || times[at] >= times[last[group]]) last[group] = at;
  });
  return new Float64Array(last).map((at) => values[at]);
}

function latestValuations(entries: Entries, groups: Int32Array, count: number, options: ReadOptions): Float64Array {
  const [values, ...others] = (entries.valuations ?? [undefined]).map((times) => latest(entries, groups, count, times));
  if (others.every((other) => other.every((value, group) => value === values[group]))) return values;
  const cause = "which valuation is the latest depends on the order of day and month, and no row tells";
  const remedy = `Give ${spellOption(options, "dateOrder", "dmy")}, mdy or ymd`;
  throw tableError(options, undefined, `${cause}. ${remedy}.`, { option: "dateOrder", choices: [...DATE_ORDERS] });
}

function describeGrouping(
  { group, valuation }: Layout,
  rows: number,
  count: number,
  remarks: Remarks,
  options: ReadOptions,
) {
  if (rows === count) return;
  const grouped = `${counted(rows, "row")} make ${counted(count, "group")} by ${quoted(group?.name ?? "")}`;
  if (options.combine === "last") {
    const which = valuation
      ? `latest amount by ${quoted(valuation.name)}`
      : "last row, as no column dates the valuations";
    warn(remarks, `${grouped}. Each is given its ${which}.`);
  } else if (options.combine === undefined && valuation && isValuation(valuation)) {
    const remedy = `If they are running totals as of ${quoted(valuation.name)}, give ${spellOption(options, "combine", "last")}`;
    warn(remarks, `${grouped}, and their amounts are added up. ${remedy}.`, {
      option: "combine",
      choices: [...COMBINE],
      taken: "sum",
    });
  }
}

/**
 * One entry for each group, in the order of their first rows, and the group of each row. A group has the earliest date
 * of its rows.
 */
export function combineGroups(
  entries: Entries,
  layout: Layout,
  remarks: Remarks,
  options: ReadOptions,
): Entries & { members?: Int32Array } {
  if (!entries.groups) return entries;
  const { numbers: groups, firsts } = numbered(entries.groups);
  const combined = entriesAt({ ...entries, splits: undefined, occasions: undefined, valuations: undefined }, firsts);
  const { rows, days, weights, limits } = combined;
  groups.forEach((group, at) => {
    const day = entries.days?.[at];
    if (days && day && (days[group] === 0 || day < days[group])) days[group] = day;
    if (limits && entries.limits) limits[group] = Math.max(limits[group], entries.limits[at]);
    if (weights?.[group] === entries.weights?.[at]) return;
    const cause = `this row has another weight than row ${rows[group]} of the same group`;
    throw tableError(options, entries.rows[at], `${cause}. Give all rows of a group one weight.`);
  });
  const count = firsts.length;
  const isLast = options.combine === "last";
  const combine = (values: Float64Array): Float64Array =>
    isLast ? latestValuations({ ...entries, values }, groups, count, options) : sums(values, groups, count);
  const { values, sds, independentSds, exposures } = entries;
  Object.assign(combined, {
    values: combine(values),
    sds: sds && combine(sds),
    independentSds: independentSds && combine(independentSds.map((sd) => sd * sd)).map(Math.sqrt),
    exposures: exposures && combine(exposures),
  });
  if (!layout.group) return { ...combined, members: groups };
  const keyless = noRows();
  for (const at of firsts) if (Number.isNaN(entries.groups[at])) tally(keyless, entries.rows[at]);
  if (keyless.count) {
    const cause = `${tallied(keyless, "amount")} without a value in column ${quoted(layout.group?.name ?? "")}`;
    warn(remarks, `${cause}, and not grouped with any other.`);
  }
  describeGrouping(layout, groups.length, count, remarks, options);
  return { ...combined, members: groups };
}
