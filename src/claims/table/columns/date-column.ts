import { quoted } from "../../../wording.js";
import { readDate, yearOf } from "../date.js";
import { type Remarks, warn } from "../doubt.js";
import { DATE_ORDERS, type ReadOptions, spellColumn, spellOption } from "../options.js";
import { type Cell, tableError } from "../sheet.js";
import { type Column, highest, holdsYears, names } from "./column.js";
import { DATING, datingRank, isValuation, valuationRank } from "./date-rank.js";
import { wordsOf } from "./header-names.js";

/** Numbers from here up are a spreadsheet's dates, or yyyymm and the like. */
const LEAST_DATE_NUMBER = 10_000;
/** A `Date` and a `Year` that speak of one event differ by a year at most, in at least this share of rows. */
const AGREEING = 0.8;

const isWhole = ({ kind, numbers }: Column): boolean =>
  kind === "date" || (numbers.length > 0 && numbers.every((value) => value >= LEAST_DATE_NUMBER));

function holdsDates(column: Column): boolean {
  const { kind, role, header, numbers } = column;
  if (kind === "text") return role === "date" && /dat[eu]/i.test(header);
  if (kind !== "number" || holdsYears(column)) return kind !== "empty";
  if (role !== "date") return false;
  if (isWhole(column) || numbers.every((value) => value >= 1800)) return true;
  // A month or an hour alone is a part of a date, and other small numbers are years only where the header is clear.
  const part = /\b(?:day|month|quarter|week|time|hour)\b/.test(wordsOf(header));
  return !part && (datingRank(column) !== DATING.unknown || numbers.some((value) => value >= 1800));
}

/** The columns that hold dates or years of any kind, those that best date a loss first. */
export function dateCandidates(columns: Column[], amounts?: Column): Column[] {
  const rank = (column: Column): number => 2 * datingRank(column) + Number(isWhole(column));
  return columns.filter((column) => column !== amounts && holdsDates(column)).sort((a, b) => rank(b) - rank(a));
}

const yearsIn = (cell: Cell): number[] => DATE_ORDERS.map((order) => yearOf(readDate(cell, order))).filter(Boolean);

/** 1 for days, and 0 for months such as `2020-01` and `May 2019`, which IDs and events' names resemble. */
const givesDays = ({ cells }: Column): number =>
  Number(cells.some((cell) => DATE_ORDERS.some((order) => readDate(cell, order) % 100 > 0)));

function agree(dates: Column, years: Column): boolean {
  const pairs = dates.cells.map((cell, at) => [yearsIn(cell), yearsIn(years.cells[at])]);
  const both = pairs.filter(([a, b]) => a.length && b.length);
  return both.filter(([a, b]) => a.some((year) => Math.abs(year - b[0]) <= 1)).length >= AGREEING * both.length;
}

/** Of two that are the same, the first counts. Among equals, whole dates beat the years that they bear out, and anything that varies beats a constant. */
function breakTie(tied: Column[]): Column[] {
  const distinct = [...new Map(tied.toReversed().map((column) => [column.cells.join("\n"), column])).values()];
  const read = highest(
    tied.filter((column) => distinct.includes(column)),
    ({ kind }) => Number(kind !== "text"),
  );
  const varying = highest(read, ({ cells }) => Number(new Set(cells.map(String).filter(Boolean)).size > 1));
  const [dates, ...more] = highest(varying.filter(isWhole), givesDays);
  if (!dates || more.length) return varying;
  return read.every((years) => isWhole(years) || agree(dates, years)) ? [dates] : read;
}

/** The column that says when each loss happened, if there is one. */
export function dateColumn(
  columns: Column[],
  amounts: Column,
  row: number | undefined,
  remarks: Remarks,
  options: ReadOptions,
) {
  const all = dateCandidates(columns, amounts);
  if (all.length === 0) return undefined;
  const choices = all.map(({ name }) => name);
  const [first] = all;
  if (datingRank(first) === DATING.unrelated) {
    const cause = `Column ${quoted(first.name)} looks like dates, but by its header not those of the losses`;
    warn(remarks, `${cause}. If it is, give ${spellColumn(options, "dateColumn", first.name)}.`, {
      option: "dateColumn",
      choices,
    });
    return undefined;
  }
  const tied = highest(all, datingRank);
  const best = tied.length > 1 ? breakTie(tied) : tied;
  if (best.length > 1) {
    const remedy = `Choose one, as in ${spellColumn(options, "dateColumn", best[0].name)}, or give ${spellOption(options, "years", "N")}`;
    throw tableError(options, row, `${names(best)} could each date the claims. ${remedy}.`, {
      option: "dateColumn",
      choices,
    });
  }
  const [{ name }] = best;
  if (datingRank(best[0]) === DATING.proxy) {
    const cause = `The claims are dated by ${quoted(name)}, as no column gives the date of loss, so the period may be off`;
    warn(remarks, `${cause}. If it is, give ${spellOption(options, "years", "N")}.`, {
      option: "dateColumn",
      choices,
      taken: name,
    });
  }
  return best[0];
}

/** A stage or a year, a spreadsheet's day in this century or the last, or yyyymm or yyyymmdd. A sum of money is none. */
const isTime = (value: number): boolean =>
  Number.isInteger(value) &&
  (value < 3000 || /^(?:[2-5]\d{4}|(?:19|20)\d\d(?:[1-4]|(?:0[1-9]|1[0-2])(?:[0-3]\d)?))$/.test(String(value)));

/** The column that tells which of a claim's rows is the latest: a valuation date, or failing that a payment's. */
export function valuationColumn(columns: Column[], amounts: Column, group: Column): Column | undefined {
  const isStage = (it: Column): boolean =>
    it.kind === "number" && it.role !== "money" && !it.heading && isValuation(it) && it.numbers.every(isTime);
  const timed = columns.filter(
    (it) => it !== amounts && it !== group && it.kind !== "text" && (holdsDates(it) || isStage(it)),
  );
  return highest(timed, valuationRank).find((column) => valuationRank(column) > 0);
}
