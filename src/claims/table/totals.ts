// Rows that add up other rows, with a label that says so or without one.

import { counted } from "../../wording.js";
import { yearOf } from "./date.js";
import { type Entries, filterEntries } from "./entries.js";
import { type ReadOptions, spellOption, TOTALS } from "./options.js";
import { type RowTally, tally } from "./row-tally.js";
import { kindOf } from "./sample.js";
import { type Cell, shown, tableError } from "./sheet.js";

const WORDS =
  "(?:grand |sub-? ?)?totals?|sum|sums|summe|gesamt(?:summe)?|zwischensumme|i alt|totalt|totaal|totale|somme|summa|suma|average|mean|合计|合計|итого";
const LABEL = new RegExp(
  `^\\W*(?:[\\d/-]+ )?(?:${WORDS})(?: (?:for |of )?(?:[\\d/-]+|all|claims|losses|amounts?|paid|general|général|\\(.*\\)))*\\W*$`,
  "i",
);

/** A row with a date of its own is a claim, whatever its other cells say. */
export function isDated(cells: Cell[], dateIndex: number | undefined): boolean {
  if (dateIndex === undefined) return false;
  const cell = cells[dateIndex] ?? "";
  if (typeof cell !== "string" || /^\d[\d./:TZ -]*$/.test(cell)) return true;
  return !LABEL.test(cell) && ["date", "number"].includes(kindOf(cell));
}

/** The cell that marks a row as a total, if one does. */
export function totalLabel(cells: Cell[]): Cell | undefined {
  return cells.find((cell) => typeof cell === "string" && cell.length < 60 && LABEL.test(cell));
}

/** Whether a row that looks like a total is to be left out. Without a choice, reading stops. */
export function skipsTotal(row: number, cause: string, options: ReadOptions): boolean {
  if (options.totals) return options.totals === "skip";
  const [skip, keep] = TOTALS.map((choice) => spellOption(options, "totals", choice));
  const remedy = `Leave such rows out with ${skip}, or count them with ${keep}`;
  const text = `${cause}, so this looks like a total and not a claim. ${remedy}.`;
  throw tableError(options, row, text, { option: "totals", choices: [...TOTALS] });
}

/** How much a row lacks of a claim's row, as a total does. */
export const LACKS = { nothing: 0, cells: 1, date: 2 } as const;

/** A total may span this many totals below it, as a year's spans its months and quarters. */
const NESTED = 60;
/** Rows that look like claims are taken for subtotals only when they add up this share of the table. */
const COVERED = 0.6;
/** With more negative amounts than this, a running sum wanders about, and keeps meeting amounts by chance. */
const NEGATIVE_SHARE = 0.2;

/** Rounding explains no more than this share of a sum, or of one that alone is shown in whole units. */
const [ROUNDING, WHOLE_ROUNDING] = [1e-4, 5e-3];

/** Up to the rounding of each amount, or of the sum alone, to what a spreadsheet displays: cents or whole units. */
function isSum(value: number, sum: number, terms: number): boolean {
  const gap = Math.abs(value - sum);
  const size = Math.abs(value);
  if (value === 0 || gap > WHOLE_ROUNDING * size) return false;
  const unit = Number.isInteger(value) ? 1 : 0.01;
  return gap <= Math.max(1e-9 * size, unit / 2, Math.min(Math.sqrt(terms) * unit, ROUNDING * size));
}

const anyRow = (): boolean => true;

/** Walks down or up the table, and picks the eligible rows that equal the sum of the rows since an earlier pick. */
function runningTotals(values: Float64Array, eligible: (at: number) => boolean, upward: boolean, fewest: number) {
  const starts = [{ sum: 0, count: 0 }];
  const totals: number[] = [];
  let [sum, count, longRuns] = [0, 0, 0];
  for (let step = 0; step < values.length; step++) {
    const at = upward ? values.length - 1 - step : step;
    let terms = 0;
    // The nearest start is tried first, and the top of the table last.
    for (let back = eligible(at) ? 1 : Infinity; terms === 0 && back <= Math.min(starts.length, NESTED); back++) {
      const start = starts[back === NESTED ? 0 : starts.length - back];
      if (count - start.count >= fewest && isSum(values[at], sum - start.sum, count - start.count))
        terms = count - start.count;
    }
    if (terms) {
      totals.push(at);
      starts.push({ sum, count });
      if (terms > 1) longRuns++;
    } else {
      sum += values[at];
      count += Number(values[at] !== 0);
    }
  }
  return { totals, longRuns, claims: count, covered: starts[starts.length - 1].count };
}

/**
 * The positions of subtotals and grand totals, below or above their rows. A row without a date needs only to match a
 * sum. Others may match by chance, so several must, and between them add up most of the table. In a table that
 * `repeatsLosses`, as samples or alternatives, they match for other reasons too.
 */
export function findSubtotals(
  { values, days }: Entries,
  lacks: Float64Array,
  hasDates: boolean,
  repeatsLosses: boolean,
): number[] {
  const isShort = lacks.some(Boolean);
  for (const upward of isShort ? [false, true] : []) {
    const { totals, longRuns } = runningTotals(values, (at) => lacks[at] === LACKS.date, upward, 1);
    if (longRuns > 0) return totals;
  }
  const wanders = values.reduce((count, value) => count + Number(value < 0), 0) > NEGATIVE_SHARE * values.length;
  for (const upward of wanders || repeatsLosses ? [] : [false, true]) {
    const endsYear = (at: number): boolean =>
      days !== undefined && yearOf(days[at]) !== yearOf(days[upward ? at - 1 : at + 1]);
    const isLacking = (at: number): boolean => lacks[at] > 0;
    for (const eligible of [...(isShort ? [isLacking] : []), ...(days ? [endsYear] : []), anyRow]) {
      const fewest = eligible === anyRow ? 2 : 1;
      const { totals, longRuns, claims, covered } = runningTotals(values, eligible, upward, fewest);
      const varied = new Set(totals.map((at) => values[at])).size > 1;
      if (longRuns > 1 && varied && covered >= COVERED * claims) return totals;
    }
  }
  for (const end of [values.length - 1, 0]) {
    if ((hasDates || repeatsLosses) && !lacks[end]) continue;
    const { totals } = runningTotals(values, (at) => at === end, end === 0, 3);
    if (totals.length) return totals;
  }
  return [];
}

/** Leaves the subtotals out when the options say so, and stops otherwise. */
export function withoutSubtotals(entries: Entries, totals: number[], skipped: RowTally, options: ReadOptions): Entries {
  const sorted = totals.toSorted((a, b) => a - b);
  const more = totals.length > 1 ? `, as in ${counted(totals.length - 1, "more row")}` : "";
  skipsTotal(
    entries.rows[sorted[0]],
    `${shown(entries.values[sorted[0]])} is the sum of other amounts${more}`,
    options,
  );
  for (const at of sorted) tally(skipped, entries.rows[at]);
  const isTotal = new Set(totals);
  return filterEntries(entries, (at) => !isTotal.has(at));
}
