import type { DateOrder } from "./options.js";
import type { Cell } from "./sheet.js";

/** A date as the number yyyymmdd. Its day, or its month and day, are 0 when the table does not give them. */
export type Day = number;

export const yearOf = (day: Day): number => Math.floor(day / 10_000);

export const DAY_MS = 86_400_000;

/** Month names by their first letters, in English and the main languages of western Europe. */
const MONTHS = [
  /^(?:jan|ene|gen)/,
  /^fe[bv]/,
  /^(?:mar|mrz|maa|mrt|mae)/,
  /^a[pvb]r/,
  /^ma[yijg]|^mei/,
  /^(?:jun|juin|giu)/,
  /^(?:jul|juil|lug)/,
  /^(?:aug|aou|ago)/,
  /^se[pt]/,
  /^o[cktu]t/,
  /^nov/,
  /^d[ei][czs]/,
];

/** The words that may stand in a date beside its month: weekdays, "of", "quarter". */
const DATE_WORDS =
  /^(?:[a-z]{1,2}|del|den|the|uwy|(?:mon|tue|wed|thu|fri|sat|sun)(?:[a-z]{0,3}day|s|rs)?|[a-z]+(?:tag|dag|di)|mittwoch|dimanche)$/;
/** How the names of months go on, so that "Marine" and "Storm" are none. */
const MONTH_ENDING =
  /^.{3,4}$|(?:uary?|ua?ri|vier|rier|ero|aio|eiro|ch|rz|rzo|rco|rts|aart|ile?|ggio|[nlh]io|[nl]ho|gno|llet|ust[ius]*|osto|ber|bre|bro|febr)$/;

/** Whether a text holds no words but those of a date. "Hail (April 2019)" names an event. */
export function hasOnlyDateWords(text: string): boolean {
  const words = text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replace(TIME, "")
    .match(/[a-z]+/g);
  const isMonth = (word: string): boolean => MONTHS.some((name) => name.test(word)) && MONTH_ENDING.test(word);
  return (words ?? []).every((word) => DATE_WORDS.test(word) || isMonth(word));
}

const TIME =
  /(?:[T\s,]+|:)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:[a-z]{1,4})?\s*(?:[+-]\d\d:?(?:\d\d)?)?(?=\s|$)/i;

/** A two-digit year is the latest one that is not after next year. */
export function fullYear(digits: string): number {
  if (digits.length > 2) return digits.length === 4 ? Number(digits) : Number.NaN;
  const year = 2000 + Number(digits);
  return year > new Date().getUTCFullYear() + 1 ? year - 100 : year;
}

function dayOf(year: number, month?: number, day?: number): Day {
  const monthExists = month === undefined || (month >= 1 && month <= 12);
  const dayExists =
    day === undefined ||
    (day >= 1 && (day <= 28 || Date.UTC(year, Number(month) - 1, day) < Date.UTC(year, Number(month))));
  const real = year >= 1800 && year <= 2200 && monthExists && dayExists;
  return real ? year * 10_000 + (month ?? 0) * 100 + (day ?? 0) : Number.NaN;
}

function fromDate(date: Date): Day {
  return dayOf(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

/** The date that a spreadsheet stores as a count of days. */
export function serialDate(serial: number, from1904 = false): Date {
  return new Date(Math.floor(serial + 1e-8 - (from1904 ? 24_107 : 25_569)) * DAY_MS);
}

/** A year, a spreadsheet's date number, yyyymm, yyyymmdd, or Unix time: their ranges do not overlap. */
function fromNumber(value: number): Day {
  if (value >= 10_000 && value < 100_000) return fromDate(serialDate(value));
  if (value >= 1e8) return fromDate(new Date(value < 1e10 ? 1000 * value : value));
  if (!Number.isInteger(value) || value < 0) return Number.NaN;
  if (value < 10_000) return dayOf(fullYear(String(value)));
  if (value < 1e6) return dayOf(Math.floor(value / 100), value % 100);
  return dayOf(yearOf(value), Math.floor(value / 100) % 100, value % 100);
}

function fromWords(words: string[], numbers: string[], order: DateOrder): Day {
  const month = words.map((word) => MONTHS.findIndex((name) => name.test(word)) + 1).findLast(Boolean);
  if (month && numbers.length === 1) return dayOf(fullYear(numbers[0]), month);
  if (month && numbers.length === 2) {
    const yearFirst = numbers[0].length === 4 || Number(numbers[0]) > 31;
    return dayOf(fullYear(numbers[yearFirst ? 0 : 1]), month, Number(numbers[yearFirst ? 1 : 0]));
  }
  if (words.length > 1 || !/^(?:[qh]|[afuc]y|uwy)$/.test(words[0])) return Number.NaN;
  const year = numbers.find((digits) => digits.length > 1);
  return year && numbers.length <= 2 ? fromParts([year], order) : Number.NaN;
}

function fromParts(parts: string[], order: DateOrder): Day {
  const [first, second, third] = parts.map(Number);
  if (parts.length === 1) return dayOf(fullYear(parts[0]));
  if (parts.length === 2) {
    if (parts[0].length < 4) return dayOf(parts[1].length === 4 ? second : Number.NaN, first);
    // An underwriting year, such as 2001/02, counts as its first.
    return second % 100 === (first + 1) % 100 ? dayOf(first) : dayOf(first, second);
  }
  if (parts.length > 3) return Number.NaN;
  if (parts[0].length === 4) return dayOf(first, second, third);
  if (order === "ymd") return parts[0].length === 2 ? dayOf(fullYear(parts[0]), second, third) : Number.NaN;
  const year = parts[2].length === 1 ? Number.NaN : fullYear(parts[2]);
  return order === "dmy" ? dayOf(year, second, first) : dayOf(year, first, second);
}

/**
 * The date in a cell, or NaN. `order` matters only for three numbers that do not start with a four-digit year. A time
 * of day and its zone are passed over.
 *
 * @example readDate("3 Jan 80", "dmy") // 19800103
 */
export function readDate(cell: Cell, order: DateOrder): Day {
  if (cell instanceof Date) return fromDate(cell);
  if (typeof cell === "number") return fromNumber(cell);
  if (cell.length > 60 || cell.includes("%")) return Number.NaN;
  const text = cell
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|^'|^="|"$/g, "")
    .toLowerCase();
  if (/^(?:\d+|\d{5,}[.,]\d+|\d+[.,]0+|\d[.,' ]\d{3}|\d\d[.,' ]\d{3})$/.test(text)) {
    return fromNumber(Number(text.replace(/^(\d\d?)[.,' ](\d{3})$/, "$1$2").replace(",", ".")));
  }
  const compact = /^(\d{8})t\d{4,6}z?$/.exec(text);
  if (compact) return fromNumber(Number(compact[1]));
  const date = text.replace(TIME, "").replace(/(\d)(?:st|nd|rd|th|er)\b/, "$1");
  const numbers = date.match(/\d+/g);
  const words = date.match(/[a-z]+/g);
  if (!numbers) return Number.NaN;
  return words ? fromWords(words, numbers, order) : fromParts(numbers, order);
}
