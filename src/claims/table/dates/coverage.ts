// How much of their first and last calendar year some dates cover.
import { type Day, yearOf } from "../date.js";

export interface Coverage {
  /** The years from the first date to the last, with their fractions. */
  span: number;
  /** Whether the first, and the last, calendar year may be covered only in part. */
  partial: [boolean, boolean];
  /** Set when the dates fill whole years that start on another day than 1 January: that day as mmdd. */
  yearStart?: number;
}

/** The level of the tests, kept low so that a warning means something. */
const LEVEL = 0.01;
/** A gap of up to about a month is never remarked on, as holidays and late reports leave one. */
const SHORT_GAP = 1 / 11;
/** Fewer dates than this say nothing of their period. */
const FEWEST_DATES = 5;

/** The share of its year that has passed at the start and at the end of a day, or of a month without its day. */
function partOfYear(day: Day): [number, number] {
  const [month, date] = [Math.floor(day / 100) % 100, day % 100];
  if (month === 0) return [0, 1];
  return [(month - 1 + Math.max(0, date - 1) / 31) / 12, (month - 1 + (date || 31) / 31) / 12];
}

/** The distribution function of the range of `count` uniform points on the unit interval. */
const rangeCdf = (range: number, count: number): number => range ** (count - 1) * (count - (count - 1) * range);

/** Days of 0 are unknown, and at least one is known. */
export function coverageOf(days: Int32Array): Coverage {
  const known = days.filter(Boolean);
  const [first, last] = [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))];
  const years = yearOf(last) - yearOf(first) + 1;
  // Claims that are all dated 1 January or 31 December carry a year, and no more.
  if (known.every((day) => day % 10_000 === first % 10_000)) return { span: years, partial: [false, false] };
  const [before, after] = [partOfYear(first)[0], 1 - partOfYear(last)[1]];
  const span = years - before - after;
  const isUnlikely = (gap: number): boolean => gap > SHORT_GAP && Math.exp((-gap * known.length) / years) < LEVEL / 2;
  const fitsInFewer = span <= years - 1 + 1e-9 && known.length >= FEWEST_DATES;
  if (!fitsInFewer) {
    const partial: [boolean, boolean] = [isUnlikely(before), isUnlikely(after)];
    return { span: years - before * Number(partial[0]) - after * Number(partial[1]), partial };
  }
  const fillsFewer = years - 1 - span <= SHORT_GAP || rangeCdf(span / (years - 1), known.length) >= LEVEL;
  if (!fillsFewer || rangeCdf(span / years, known.length) >= LEVEL) return { span, partial: [true, true] };
  const month = (first % 10_000) - (first % 100);
  return { span, partial: [false, false], yearStart: last % 10_000 < month ? month : first % 10_000 };
}
