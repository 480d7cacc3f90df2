// Dates that a system writes where it has none, and dates that lie too far from the others to be believed.
import { type Day, yearOf } from "../date.js";
import { type Cell, textOf } from "../sheet.js";

/** The zero dates of spreadsheets and databases, and their "never". */
const PLACEHOLDER = new RegExp(
  [
    "^(?:-1|[01]|0{4,8}|9{4}|9{6,8}|2958465|99991231|19000101|1899123[01]|00010101)$",
    "^0+[-/.]0+[-/.]0+(?!\\d)",
    "^(?:9999|2999|3000|4712|000[01]|1753|1899)[-/.]|^1900[-/.]0?1[-/.]0?[012](?!\\d)",
    "^\\w+[-/. ]\\w+[-/., ]+(?:9999|2999|3000|4712|000[01]|1753|1899)(?!\\d)|^0?[01][-/.]0?[01][-/.]1900",
  ].join("|"),
);

/** Whether a cell can be nothing but a placeholder. */
export function isPlaceholder(cell: Cell): boolean {
  if (cell instanceof Date) return cell.getTime() < Date.UTC(1900, 0, 3) || cell.getUTCFullYear() > 2200;
  return PLACEHOLDER.test(textOf(cell));
}

/** The years in which clocks start or end. */
const EPOCHS = [1800, 1900, 1901, 1904, 1960, 1970, 1980, 2099, 2100];
/** Alone means at least this many years from any other date. */
const EPOCH_DISTANCE = 5;
/** The share of the dates at each end that may be outliers. */
const OUTLIER_SHARE = 0.02;
/** The chance of a gap so long among evenly spread dates, below which what lies beyond it is not believed. */
const OUTLIER_LEVEL = 1e-4;

/** The years that stand alone, with no date but their first or last day. Where most years are so, only epochs count. */
function loneNewYears(days: Day[], years: number[]): number[] {
  const inUse = new Set<number>();
  for (const day of days) {
    const date = day % 10_000;
    if (day > 0 && date !== 101 && date !== 1231 && (date !== 0 || yearOf(day) % 100 !== 0)) inUse.add(yearOf(day));
  }
  const believed =
    2 * inUse.size >= years.length ? [...inUse] : years.filter((year) => inUse.has(year) || !EPOCHS.includes(year));
  const [first, last] = [Math.min(...believed), Math.max(...believed)];
  return believed.length ? years.filter((year) => year <= first - EPOCH_DISTANCE || year >= last + EPOCH_DISTANCE) : [];
}

/** The first and last year that are believed. The range grows from the bulk of the dates until a gap is too long. */
function believedRange(counts: Map<number, number>): [number, number] {
  const years = [...counts.keys()].sort((a, b) => a - b);
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const most = total < 4 ? 0 : total < 10 ? 1 : Math.max(2, OUTLIER_SHARE * total);
  function bulkEnd(from: number, step: number): number {
    for (let at = from, seen = 0; ; at += step) {
      seen += counts.get(years[at]) ?? total;
      if (seen > most) return at;
    }
  }
  let [low, high] = [bulkEnd(0, 1), bulkEnd(years.length - 1, -1)];
  function bridges(gap: number): boolean {
    const span = years[high] - years[low] + 1;
    const within = years.slice(low, high + 1).reduce((sum, year) => sum + (counts.get(year) ?? 0), 0);
    return gap < 2 || (span / (span + gap)) ** (within - 1) >= OUTLIER_LEVEL;
  }
  for (;;) {
    if (low > 0 && bridges(years[low] - years[low - 1] - 1)) low--;
    else if (high < years.length - 1 && bridges(years[high + 1] - years[high] - 1)) high++;
    else return [years[low], years[high]];
  }
}

/** The years whose dates are not believed, and the span of all. A `period` that holds them all vouches for them. */
export function outlyingYears(days: Day[], period = 0): { outliers: Set<number>; span: number } {
  const counts = new Map<number, number>();
  for (const day of days) if (day > 0) counts.set(yearOf(day), (counts.get(yearOf(day)) ?? 0) + 1);
  const years = [...counts.keys()];
  const span = Math.max(...years) - Math.min(...years) + 1;
  if (years.length < 2 || span <= Math.ceil(period) + 1) return { outliers: new Set(), span };
  for (const year of loneNewYears(days, years)) counts.delete(year);
  const [first, last] = believedRange(counts);
  return { outliers: new Set(years.filter((year) => year < first || year > last || !counts.has(year))), span };
}
