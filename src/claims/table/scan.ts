import { counted, fold } from "../../wording.js";
import { isMissing } from "./amount.js";
import { amountReader } from "./amount-reader.js";
import { dateReader } from "./date-reader.js";
import { type Remarks, unlessRefused } from "./doubt.js";
import { type Entries, filterEntries } from "./entries.js";
import { groupReader } from "./group-reader.js";
import type { DateNeed, Layout } from "./layout.js";
import { type ReadOptions, spellOption, TOTALS } from "./options.js";
import { noRows, tally } from "./row-tally.js";
import { kindOf } from "./sample.js";
import { type Cell, checkRows, type Row, type Sheet, shown, tableError, textOf } from "./sheet.js";
import { sideColumns } from "./side-columns.js";
import { isDated, isSumOfOthers, totalLabel } from "./totals.js";
import { weightReader } from "./weight-reader.js";

const UNITS = /^(?:[([]\D|(?:in |m|k|t)?(?:[A-Z]{3}\b|[A-Z]{0,2}[$€£¥]|kr\b))\D*(?:000s?\)?)?$/;

/** A comment, a line of prose, the units beneath the headers, or the headers once more. */
function isNote({ cells }: Row, { header, amounts, dated }: Layout, claimsSoFar: number): boolean {
  const [first, amount] = [textOf(cells.find((cell) => cell !== undefined && cell !== "")), cells[amounts.index]];
  if (header && fold(textOf(amount)) === fold(amounts.header) && amounts.header !== "") return true;
  if (first.startsWith("# ") || /^[-=_\s|+]{3,}$|^```/.test(first)) return true;
  if (claimsSoFar === 0 && UNITS.test(textOf(amount)) && !isDated(cells, dated)) return true;
  if (cells.some((cell) => ["number", "date"].includes(kindOf(cell)))) return false;
  return /^\W*[a-z]{3,}:? +\S+ +\S|^\W*[a-z]{3,}:|^\(\d+ rows?/i.test(first);
}

function checkWidth({ number, cells }: Row, { width }: Layout, { delimiter }: Sheet, options: ReadOptions): void {
  if (!delimiter || cells.length <= width || !cells.slice(width).some(Boolean)) return;
  const cause = `this row has ${cells.length} cells where the table has ${counted(width, "column")}, so its amount cannot be told`;
  const remedy = `Put quotation marks around any value that holds a ${delimiter}, or check ${spellOption(options, "delimiter", "NAME")}`;
  throw tableError(options, number, `${cause}. ${remedy}.`);
}

/** Reads every row beneath the headers. Each either gives an amount, is tallied under its reason, or is refused. */
export function scanRows(sheet: Sheet, layout: Layout, need: DateNeed, remarks: Remarks, options: ReadOptions) {
  const amounts = amountReader(sheet, options);
  let dates = layout.dates && { index: layout.dates.index, ...dateReader(options) };
  const weights = layout.weights && weightReader(layout.weights, sheet, options);
  const groups =
    layout.group && groupReader(layout.group, options.combine === "last" ? layout.valuation : undefined, options);
  const skipped = { empty: noRows(), totals: noRows(), notes: noRows() };
  const watches = sideColumns(layout);
  const rows: number[] = [];
  const ends: { first?: Cell[]; last?: Cell[] } = {};

  function skipsTotal(row: number, cause: string): boolean {
    if (options.totals === "skip") tally(skipped.totals, row);
    if (options.totals) return options.totals === "skip";
    const [skip, keep] = [spellOption(options, "totals", "skip"), spellOption(options, "totals", "keep")];
    throw tableError(
      options,
      row,
      `${cause}, so this looks like a total and not a claim. Leave such rows out with ${skip}, or count them with ${keep}.`,
      { option: "totals", choices: [...TOTALS] },
    );
  }

  for (const row of sheet.rows()) {
    const { number, cells } = row;
    if (number <= (layout.header?.number ?? 0)) continue;
    checkRows(number, options);
    const cell = cells[layout.amounts.index] ?? "";
    const numeric = typeof cell === "number" || (typeof cell === "string" && /^\d/.test(cell));
    const label = isDated(cells, layout.dated) ? undefined : totalLabel(cells);
    if (!numeric && (label === cell || isNote(row, layout, rows.length))) {
      tally(skipped.notes, number);
      continue;
    }
    checkWidth(row, layout, sheet, options);
    if (!numeric && isMissing(cell)) tally(skipped.empty, number);
    else if (label === undefined || !skipsTotal(number, `it is marked ${shown(label)}`)) {
      amounts.add({ row: number, cell });
      try {
        dates?.add({ row: number, cell: label === undefined ? (cells[dates.index] ?? "") : "" });
      } catch (error) {
        if (need === "needed") throw error;
        dates = undefined;
      }
      weights?.add(row);
      groups?.add(row);
      rows.push(number);
      for (const watch of watches) watch.add(row);
      ends.first ??= cells;
      ends.last = cells;
    }
  }

  const { values, currency } = amounts.finish(remarks);
  const days = dates && (need === "needed" ? dates.finish() : unlessRefused(dates.finish));
  let entries: Entries = { values, rows, days, weights: weights?.finish(remarks), ...groups?.finish(remarks) };
  remarks.warnings.push(...watches.flatMap(({ warning }) => warning ?? []));
  for (const [cells, index] of [
    [ends.last, rows.length - 1],
    [ends.first, 0],
  ] as const) {
    if (!cells || isDated(cells, layout.dated) || !isSumOfOthers(values, index, layout.dated === undefined ? 3 : 2))
      continue;
    if (!skipsTotal(rows[index], `${shown(cells[layout.amounts.index])} is the sum of all the other amounts`)) continue;
    entries = filterEntries(entries, (at) => at !== index);
    break;
  }
  return { entries, currency, skipped };
}
