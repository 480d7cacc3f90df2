import type { DecimalMark } from "../../fields/read-number.js";
import { quoted, rounded } from "../../wording.js";
import { amountOf, isMissing, roughAmount, splitMoney, withoutNoise } from "./amount.js";
import type { Column } from "./columns/column.js";
import { type Choice, type Remarks, warn } from "./doubt.js";
import { DECIMAL_MARKS, type ReadOptions, spellOption } from "./options.js";
import { addCertain, addReading, isAmbiguous, type PlacedCell, startReadings } from "./readings.js";
import { type Cell, checkSaved, type Row, type Sheet, shown, tableError, textOf } from "./sheet.js";

const MARKS = { point: ".", comma: "," } as const;
/** Nearly every cell of a long column is one of these. */
const [DIGITS, PLAIN] = [/^\d{1,30}$/, /^\d{1,30}(?:\.\d{1,30})?$/];
const SAME_MONEY = new Map([
  ["€", "EUR"],
  ["EURO", "EUR"],
  ["£", "GBP"],
  ["US$", "USD"],
]);

/** Reads a column of amounts, and finds its decimal mark from the column as a whole. */
function amountReader({ delimiter }: Sheet, options: ReadOptions) {
  const choice: Choice = { option: "decimal", choices: [...DECIMAL_MARKS] };
  const readings = startReadings<DecimalMark>(options.decimal ? [MARKS[options.decimal]] : [".", ","]);
  const [point, comma] = [spellOption(options, "decimal", "point"), spellOption(options, "decimal", "comma")];
  let first: (PlacedCell & { currency: string }) | undefined;

  function checkCurrency(sign: string, { row, cell }: PlacedCell): void {
    const currency = SAME_MONEY.get(sign) ?? sign;
    first ??= { row, cell, currency };
    if (currency === first.currency) return;
    const cause = `${shown(cell)} is in another currency than ${shown(first.cell)} in row ${first.row}`;
    throw tableError(options, row, `${cause}. Convert all amounts to one currency.`);
  }

  function whyUnreadable({ cell }: PlacedCell): string {
    const { proof } = readings;
    if (Number.isNaN(roughAmount(cell))) return `${shown(cell)} is not an amount. Correct it, or empty the cell.`;
    if (!proof) return `${shown(cell)} is not an amount under ${options.decimal === "point" ? point : comma}.`;
    return `${shown(cell)} has another decimal mark than ${shown(proof.cell)} in row ${proof.row}. Write all amounts in one way.`;
  }

  function add(placed: PlacedCell): void {
    const { cell } = placed;
    const isPoint = readings.live.length === 1 && readings.live[0].way === ".";
    if (typeof cell === "string" && (isPoint ? PLAIN : DIGITS).test(cell)) {
      addCertain(readings, Number(cell));
      return;
    }
    const money = splitMoney(placed.cell);
    if (!money || !addReading(readings, placed, (mark) => amountOf(money, mark))) {
      checkSaved(placed.cell, placed.row, options);
      throw tableError(options, placed.row, whyUnreadable(placed));
    }
    if (money.currency) checkCurrency(money.currency, placed);
  }

  /** `likely` is the mark of the table's amounts, which settles a doubt in another column. */
  function finish(remarks: Remarks, likely?: DecimalMark): { values: number[]; currency?: string; mark?: DecimalMark } {
    if (readings.live.some(({ way }) => way === likely))
      readings.live = readings.live.filter(({ way }) => way === likely);
    const { doubt, live } = readings;
    const money = splitMoney(doubt?.cell);
    if (doubt && money && isAmbiguous(readings)) {
      const [asPoint, asComma] = [rounded(amountOf(money, "."), 12), rounded(amountOf(money, ","), 12)];
      const cause = `${shown(doubt.cell)} may be ${asPoint} or ${asComma}, and no other row tells`;
      // Three decimals after a point are common, except where semicolons betray a decimal comma.
      if (textOf(doubt.cell).includes(",") || delimiter === "semicolon") {
        throw tableError(
          options,
          doubt.row,
          `${cause}. Give ${point} for ${asPoint}, or ${comma} for ${asComma}.`,
          choice,
        );
      }
      warn(
        remarks,
        `In row ${doubt.row}, ${cause}. It is read as ${asPoint}: confirm that with ${point}, or give ${comma}.`,
        { ...choice, taken: "point", row: doubt.row },
      );
    }
    return { values: live[0].values, currency: first?.currency, mark: live.length === 1 ? live[0].way : undefined };
  }
  return { add, finish };
}

/** Reads the sum of some columns in each row, under one decimal mark. An empty cell adds nothing. */
export function sumReader(columns: Column[], sheet: Sheet, options: ReadOptions) {
  const numbers = amountReader(sheet, options);

  function add({ number, cells }: Row): void {
    for (const { index } of columns)
      numbers.add({ row: number, cell: columns.length > 1 && isMissing(cells[index]) ? 0 : cells[index] });
  }

  function finish(remarks: Remarks, mark?: DecimalMark) {
    const { values, ...rest } = numbers.finish(remarks, mark);
    const sums = new Float64Array(values.length / columns.length);
    for (let at = 0; at < values.length; at++) sums[Math.floor(at / columns.length)] += values[at];
    return { ...rest, values: columns.length > 1 ? sums.map((sum) => withoutNoise(sum, Math.abs(sum))) : sums };
  }
  return { add, finish };
}

/** Reads sums of money that describe each amount, and are never negative. With `empty`, a cell may also be that. */
export function sizeReader(columns: Column[], noun: string, sheet: Sheet, options: ReadOptions, empty?: RegExp) {
  const sums = sumReader(columns, sheet, options);

  function add(row: Row): void {
    let { cells } = row;
    for (const { index, name } of columns) {
      const cell = cells[index];
      if (roughAmount(cell) >= 0) continue;
      checkSaved(cell, row.number, options);
      if (!empty || !(isMissing(cell) || empty.test(textOf(cell)))) {
        const cause = isMissing(cell) ? `the amount has no ${noun}` : `${shown(cell)} is no ${noun}`;
        throw tableError(options, row.number, `${cause} in column ${quoted(name)}. Give a number of at least 0.`);
      }
      cells = Object.assign([...cells], { [index]: 0 });
    }
    sums.add(cells === row.cells ? row : { ...row, cells });
  }
  return { add, finish: (remarks: Remarks, mark?: DecimalMark) => sums.finish(remarks, mark).values };
}

/** Reads a column of weights: numbers of at least 0, or percentages. */
export function weightReader({ index, name }: Column, sheet: Sheet, options: ReadOptions) {
  const numbers = amountReader(sheet, options);
  const percentages: number[] = [];
  let count = 0;
  let last: Cell | undefined;

  function add({ number, cells }: Row): void {
    const given = cells[index] ?? "";
    const cell = typeof given === "string" && given.endsWith("%") ? given.slice(0, -1).trim() : given;
    if (cell !== last && !(roughAmount(cell) >= 0)) {
      checkSaved(cell, number, options);
      const cause = isMissing(cell) ? "the amount has no weight" : `${shown(given)} is not a weight`;
      throw tableError(options, number, `${cause} in column ${quoted(name)}. Give a number of at least 0.`);
    }
    if (cell !== given) percentages.push(count);
    numbers.add({ row: number, cell });
    count++;
    last = cell;
  }

  function finish(remarks: Remarks, mark?: DecimalMark): Float64Array {
    const values = new Float64Array(numbers.finish(remarks, mark).values);
    for (const at of percentages) values[at] /= 100;
    return values;
  }
  return { add, finish };
}
