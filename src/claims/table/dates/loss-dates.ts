import { listed, quoted } from "../../../wording.js";
import { isMissing } from "../amount.js";
import type { Column } from "../columns/column.js";
import { type Day, fullYear, yearOf } from "../date.js";
import { type Remarks, warn } from "../doubt.js";
import { type ReadOptions, spellOption } from "../options.js";
import { noRows, tallied, tally } from "../row-tally.js";
import type { Cell, Sheet } from "../sheet.js";
import { dateReader } from "./date-reader.js";
import { outlyingYears } from "./placeholders.js";

/** A wrap from 99 to 00 leaves at least this many two-digit numbers unused. */
const CENTURY_GAP = 30;
/** A model's first years may be without a loss, as long as fewer losses than this were to be expected in them. */
const EXPECTED_IN_GAP = 3;
/** With this many years of loss to be expected before the first, the model did not start at 1. */
const LATE_START = 10;
/** This share of numbers that are no calendar years is beyond mistyping. */
const UNLIKE_YEARS = 0.25;

const spanOf = (values: number[]): number => Math.max(...values) - Math.min(...values);

function rangeOf(values: number[]): [number, number] {
  return [
    values.reduce((min, value) => Math.min(min, value), Infinity),
    values.reduce((max, value) => Math.max(max, value), 0),
  ];
}

/** A model's years run from 1, unless the table has a year 0, or starts too late for chance, as 1001 to 2000 does. */
export function modelledRange(values: number[]): { first: number; last: number } {
  const [least, last] = rangeOf(values);
  const expected = ((least - 1) * new Set(values).size) / (last - least + 1);
  return { first: least > 0 && expected < LATE_START ? 1 : least, last };
}

/** Two-digit years against a model's years 1 to 99. `padded` says that numbers below 10 carry a zero. */
function fewAreModelled(values: number[], padded: boolean): boolean {
  const distinct = [...new Set(values)];
  const [span, calendar] = [spanOf(distinct), spanOf(distinct.map((value) => fullYear(String(value))))];
  if (calendar !== span) return calendar > span - CENTURY_GAP;
  const first = Math.min(...distinct);
  return !padded && first < 10 && ((first - 1) * values.length) / (span + 1) < EXPECTED_IN_GAP;
}

/** Whether whole numbers count a model's years from 0 or 1, rather than name years of the calendar. */
export function areModelledYears(values: number[], padded: boolean): boolean {
  const [least, most] = rangeOf(values);
  if (most === 0 || least >= 10_000) return false;
  if (most < 100) return fewAreModelled(values, padded);
  if (most < 1800 && least <= most / 4) return true;
  const isUnlike = (value: number): boolean => value >= 100 && value !== 9999 && (value < 1800 || value > 2200);
  const unlike = values.reduce((count, value) => count + Number(isUnlike(value)), 0);
  // Among a spreadsheet's date numbers, a placeholder of 0 or 1 is all that lies below 10,000.
  return unlike > Math.max(1, UNLIKE_YEARS * values.length) && values.some((value) => value > 1 && value < 10_000);
}

export interface LossDates {
  days?: Day[];
  /** How many years a model has run, where the column counts them. `days` then holds years from 1. */
  modelledYears?: number;
}

/** More years than this are not counted one by one. */
const MOST_DATED_YEARS = 100_000;
const NONE = -1;

function modelled(integers: number[]): LossDates {
  const { first, last } = modelledRange(integers.filter((value) => value !== NONE));
  const [shift, modelledYears] = [1 - first, last - first + 1];
  if (modelledYears > MOST_DATED_YEARS) return { modelledYears };
  return { modelledYears, days: integers.map((value) => (value === NONE ? 0 : 10_000 * (value + shift))) };
}

function clearOutliers(days: Day[], rows: number[], remarks: Remarks, options: ReadOptions): void {
  const { outliers, span } = outlyingYears(days, options.years);
  if (outliers.size === 0) return;
  const cleared = noRows();
  days.forEach((day, at) => {
    if (!outliers.has(yearOf(day))) return;
    tally(cleared, rows[at]);
    days[at] = 0;
  });
  const years = listed([...outliers].sort().slice(0, 5).map(String), "and");
  const cause = `${tallied(cleared, "date")} in ${years}, far from all the others, and taken as missing: a placeholder or a slip`;
  warn(remarks, `${cause}. If the period does reach so far, give ${spellOption(options, "years", String(span))}.`, {
    option: "years",
    choices: [span],
    row: cleared.rows[0],
  });
}

/** Reads when each loss happened. `rows` holds the row of each cell that was added, and grows with them. */
export function lossDates(column: Column, sheet: Sheet, rows: number[], options: ReadOptions) {
  const dates = dateReader(sheet, options);
  // Whole numbers wait until the column as a whole shows whether they are years of the calendar.
  let integers: number[] | undefined = /dat[eu]/i.test(column.header) ? undefined : [];
  let padded = false;

  function release(twoDigits: boolean): void {
    integers?.forEach((value, at) => {
      const cell = value === NONE ? "" : twoDigits || padded ? String(value).padStart(2, "0") : value;
      dates.add({ row: rows[at], cell });
    });
    integers = undefined;
  }

  function add(cell: Cell, row: number): void {
    if (!integers) dates.add({ row, cell });
    else if (typeof cell === "number" ? Number.isInteger(cell) && cell >= 0 : /^\d{1,8}(?:\.0)?$/.test(String(cell))) {
      padded ||= typeof cell === "string" && /^0\d$/.test(cell);
      integers.push(Number(cell));
    } else if (isMissing(cell)) integers.push(NONE);
    else {
      release(false);
      dates.add({ row, cell });
    }
  }

  function finish(remarks: Remarks): LossDates {
    const given = integers?.filter((value) => value !== NONE);
    if (integers && given && areModelledYears(given, padded)) return modelled(integers);
    release(given?.every((value) => value < 100) ?? false);
    const days = dates.finish();
    const { placeholders } = dates;
    if (placeholders.first) {
      const cause = `${tallied(placeholders.rows, "date")} taken as missing: ${placeholders.first} is a placeholder`;
      warn(remarks, `${cause}, in column ${quoted(column.name)}.`);
    }
    clearOutliers(days, rows, remarks, options);
    return { days };
  }
  return { add, finish };
}
