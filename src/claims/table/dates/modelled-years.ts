import { fullYear } from "../date.js";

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
