import { quoted } from "../../wording.js";
import { isMissing, roughAmount } from "./amount.js";
import { amountReader } from "./amount-reader.js";
import type { Column } from "./columns/column.js";
import type { Remarks } from "./doubt.js";
import type { ReadOptions } from "./options.js";
import { checkSaved, type Row, type Sheet, shown, tableError } from "./sheet.js";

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
