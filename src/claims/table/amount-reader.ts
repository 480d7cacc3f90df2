import type { DecimalMark } from "../../fields/read-number.js";
import { quoted, rounded } from "../../wording.js";
import { amountOf, isMissing, roughAmount, splitMoney } from "./amount.js";
import type { Column } from "./columns/column.js";
import { type Choice, type Remarks, warn } from "./doubt.js";
import { DECIMAL_MARKS, type ReadOptions, spellOption } from "./options.js";
import { addReading, isAmbiguous, type PlacedCell, startReadings } from "./readings.js";
import { checkSaved, type Row, type Sheet, shown, tableError, textOf } from "./sheet.js";

const MARKS = { point: ".", comma: "," } as const;
const SAME_MONEY = new Map([
  ["€", "EUR"],
  ["EURO", "EUR"],
  ["£", "GBP"],
  ["US$", "USD"],
]);

/** Reads a column of amounts, and finds its decimal mark from the column as a whole. */
export function amountReader({ delimiter }: Sheet, options: ReadOptions) {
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
    const money = splitMoney(placed.cell);
    if (!money || !addReading(readings, placed, (mark) => amountOf(money, mark))) {
      checkSaved(placed.cell, placed.row, options);
      throw tableError(options, placed.row, whyUnreadable(placed));
    }
    if (money.currency) checkCurrency(money.currency, placed);
  }

  function finish(remarks: Remarks): { values: number[]; currency?: string } {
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
    return { values: live[0].values, currency: first?.currency };
  }
  return { add, finish };
}

/** Reads a column of weights: numbers of at least 0, or percentages. */
export function weightReader({ index, name }: Column, sheet: Sheet, options: ReadOptions) {
  const numbers = amountReader(sheet, options);
  const percentages: number[] = [];
  let count = 0;

  function add({ number, cells }: Row): void {
    const given = cells[index] ?? "";
    const cell = typeof given === "string" && given.endsWith("%") ? given.slice(0, -1).trim() : given;
    if (!(roughAmount(cell) >= 0)) {
      checkSaved(cell, number, options);
      const cause = isMissing(cell) ? "the amount has no weight" : `${shown(given)} is not a weight`;
      throw tableError(options, number, `${cause} in column ${quoted(name)}. Give a number of at least 0.`);
    }
    if (cell !== given) percentages.push(count);
    numbers.add({ row: number, cell });
    count++;
  }

  function finish(remarks: Remarks): number[] {
    const { values } = numbers.finish(remarks);
    for (const at of percentages) values[at] /= 100;
    return values;
  }
  return { add, finish };
}
