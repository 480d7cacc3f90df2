import { listed } from "../../../wording.js";
import { isMissing } from "../amount.js";
import { DAY_MS, type Day, readDate, serialDate, yearOf } from "../date.js";
import { DATE_ORDERS, type DateOrder, type ReadOptions, spellOption } from "../options.js";
import { addCertain, addReading, isAmbiguous, type PlacedCell, startReadings } from "../readings.js";
import { noRows, tally } from "../row-tally.js";
import { type Cell, checkSaved, type Sheet, shown, tableError } from "../sheet.js";
import { isPlaceholder } from "./placeholders.js";

const REMEMBERED = 50_000;

/** A cell's day under each of `DATE_ORDERS`. */
interface Meaning {
  days: Day[];
  placeholder: boolean;
  /** Whether the order makes no difference. */
  certain: boolean;
}

function meaningOf(cell: Cell, from1904 = false): Meaning {
  const placeholder = isPlaceholder(cell);
  // A date that has lost its format still counts from the workbook's first day.
  const date = from1904 && typeof cell === "number" && cell >= 1e4 && cell < 1e5 ? serialDate(cell, true) : cell;
  const first = placeholder || isMissing(cell) ? 0 : readDate(date, DATE_ORDERS[0]);
  const isOrdered = first === 0 || typeof cell !== "string" || /^\d{4}/.test(cell);
  const days = DATE_ORDERS.map((order, at) => (isOrdered || at === 0 ? first : readDate(date, order)));
  return { days, placeholder, certain: days.every((day) => day === first) };
}

/** Reads a column of dates, and finds their order from the column as a whole. A missing date or a placeholder is 0. */
export function dateReader({ from1904 }: Sheet, options: ReadOptions) {
  const readings = startReadings<DateOrder>(options.dateOrder ? [options.dateOrder] : DATE_ORDERS);
  const placeholders = { rows: noRows(), first: "" };
  // A large file repeats each date many times.
  const [seenDates, seenOthers] = [new Map<Cell, Meaning>(), new Map<Cell, Meaning>()];

  function whyUnreadable(cell: Cell): string {
    const { proof } = readings;
    const remedy = `or give the period with ${spellOption(options, "years", "N")}`;
    if (!DATE_ORDERS.some((order) => readDate(cell, order) > 0)) {
      return `${shown(cell)} is not a date or a year. Write it like 2024-03-31, ${remedy}.`;
    }
    if (!proof) return `${shown(cell)} is not a date under ${spellOption(options, "dateOrder", readings.live[0].way)}.`;
    return `${shown(cell)} has its day, month and year in another order than ${shown(proof.cell)} in row ${proof.row}. Write all dates in one way, ${remedy}.`;
  }

  function add(placed: PlacedCell): void {
    const { row, cell } = placed;
    const seen = cell instanceof Date ? seenDates : seenOthers;
    const key = cell instanceof Date ? cell.getTime() / DAY_MS : cell;
    let meaning = seen.get(key);
    if (!meaning) {
      meaning = meaningOf(cell, from1904);
      if (seen.size < REMEMBERED) seen.set(key, meaning);
    }
    const { days, placeholder, certain } = meaning;
    if (placeholder) {
      tally(placeholders.rows, row);
      placeholders.first ||= shown(cell);
    }
    if (certain) addCertain(readings, days[0]);
    if (certain || addReading(readings, placed, (order) => days[DATE_ORDERS.indexOf(order)], yearOf)) return;
    checkSaved(cell, row, options);
    throw tableError(options, row, whyUnreadable(cell));
  }

  function finish(): Day[] {
    const { doubt, live } = readings;
    if (doubt && isAmbiguous(readings, yearOf)) {
      const choices = live.map(
        ({ way }) => `${spellOption(options, "dateOrder", way)} (${yearOf(readDate(doubt.cell, way))})`,
      );
      throw tableError(
        options,
        doubt.row,
        `the year in ${shown(doubt.cell)} may stand first or last, and no other row tells. Give ${listed(choices)}.`,
        { option: "dateOrder", choices: live.map(({ way }) => way) },
      );
    }
    // Where only the day and month are in doubt, the years are all that is certain, and all that a claim rate needs.
    return isAmbiguous(readings) ? live[0].values.map((day) => 10_000 * yearOf(day)) : live[0].values;
  }
  return { add, finish, readings, placeholders };
}
