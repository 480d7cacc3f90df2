import { listed, quoted } from "../../../wording.js";
import { isMissing } from "../amount.js";
import type { Column } from "../columns/column.js";
import { type Day, yearOf } from "../date.js";
import { type Remarks, warn } from "../doubt.js";
import { type ReadOptions, spellOption } from "../options.js";
import { noRows, tallied, tally } from "../row-tally.js";
import type { Cell, Sheet } from "../sheet.js";
import { dateReader } from "./date-reader.js";
import { areModelledYears, modelledRange } from "./modelled-years.js";
import { outlyingYears } from "./placeholders.js";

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
