import { kindOf } from "./sample.js";
import type { Cell } from "./sheet.js";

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
  return typeof cell !== "string" || /^\d[\d./-]*$/.test(cell) || ["date", "number"].includes(kindOf(cell));
}

/** The cell that marks a row as a total, if one does. */
export function totalLabel(cells: Cell[]): Cell | undefined {
  return cells.find((cell) => typeof cell === "string" && cell.length < 60 && LABEL.test(cell));
}

/** Whether one amount equals the sum of the others, `least` or more, up to the rounding of a spreadsheet's display. */
export function isSumOfOthers(values: number[], index: number, least: number): boolean {
  const total = values[index];
  const others = values.reduce((sum, value) => sum + value, 0) - total;
  const enough = values.filter((value) => value !== 0).length > least;
  return enough && total > 0 && Math.abs(total - others) <= (values.length > 20 ? 1e-4 : 1e-7) * total;
}
