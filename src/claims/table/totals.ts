import { type ReadOptions, spellOption, TOTALS } from "./options.js";
import { kindOf } from "./sample.js";
import { type Cell, tableError } from "./sheet.js";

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
