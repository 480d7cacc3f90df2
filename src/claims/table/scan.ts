import { isMissing } from "./amount.js";
import { amountReader, weightReader } from "./amount-reader.js";
import { sideColumns } from "./columns/side-columns.js";
import { lossDates } from "./dates/loss-dates.js";
import { type Remarks, TableError, unlessRefused } from "./doubt.js";
import type { Entries } from "./entries.js";
import { groupReader } from "./group.js";
import { labelNumber } from "./labels.js";
import type { DateNeed, Layout } from "./layout.js";
import type { ReadOptions } from "./options.js";
import { checkWidth, filledCells, isNote, withoutDittos } from "./row-checks.js";
import { noRows, tally } from "./row-tally.js";
import { type Cell, checkRows, type Sheet, shown } from "./sheet.js";
import { findSubtotals, isDated, LACKS, skipsTotal, totalLabel, withoutSubtotals } from "./totals.js";
import { rowFilter } from "./where.js";

const MOST_NAMED_SUBTOTALS = 1000;

/** Reads every row beneath the headers. Each either gives an amount, is tallied under its reason, or is refused. */
export function scanRows(sheet: Sheet, layout: Layout, need: DateNeed, remarks: Remarks, options: ReadOptions) {
  const rows: number[] = [];
  const lacks: number[] = [];
  const amounts = amountReader(sheet, options);
  let dates = layout.dates && { index: layout.dates.index, ...lossDates(layout.dates, sheet, rows, options) };
  const weights = layout.weights && weightReader(layout.weights, sheet, options);
  const groups = layout.group && groupReader(layout.group, layout.valuation, sheet, options);
  const events: number[] | undefined = layout.events && [];
  const filter = rowFilter(layout.conditions, options);
  const checks = sideColumns(layout, options);
  const skipped = { empty: noRows(), totals: noRows(), notes: noRows() };
  const usual = layout.columns.filter(
    ({ cells }) => 2 * cells.filter((cell) => cell !== "").length > cells.length,
  ).length;
  let above: Cell[] = [];

  // Words in place of a date are a fault, unless their row turns out to be a subtotal.
  const unreadDates = new Map<number, TableError>();

  function addDate(cell: Cell, row: number, dated: boolean): void {
    try {
      dates?.add(cell, row);
    } catch (error) {
      if (!(error instanceof TableError)) throw error;
      if (need !== "needed") dates = undefined;
      else if (dated || unreadDates.size === MOST_NAMED_SUBTOTALS) throw unreadDates.values().next().value ?? error;
      else unreadDates.set(row, error);
      dates?.add("", row);
    }
  }

  for (const written of sheet.rows()) {
    if (written.number <= (layout.header?.number ?? 0)) continue;
    checkRows(written.number, options);
    const row = withoutDittos(written, above, layout);
    const { number, cells } = row;
    const cell = cells[layout.amounts.index] ?? "";
    const numeric = typeof cell === "number" || (typeof cell === "string" && /^\d/.test(cell));
    const dated = isDated(cells, layout.dated);
    const label = dated ? undefined : totalLabel(cells);
    if (!numeric && (label === cell || isNote(row, layout, rows.length))) {
      tally(skipped.notes, number);
      continue;
    }
    checkWidth(row, layout, sheet, options);
    if (label === undefined) above = cells;
    if (!filter.keeps(cells)) continue;
    if (!numeric && isMissing(cell)) tally(skipped.empty, number);
    else if (label !== undefined && skipsTotal(number, `it is marked ${shown(label)}`, options))
      tally(skipped.totals, number);
    else {
      rows.push(number);
      lacks.push(
        !dated && layout.dated !== undefined ? LACKS.date : filledCells(cells) < usual ? LACKS.cells : LACKS.nothing,
      );
      amounts.add({ row: number, cell });
      if (dates) addDate(label === undefined ? (cells[dates.index] ?? "") : "", number, dated);
      weights?.add(row);
      groups?.add(row);
      if (layout.events) events?.push(labelNumber(cells[layout.events.index]));
      for (const check of checks) check.add(cells[check.index] ?? "", number);
    }
  }

  filter.finish();
  const { values, currency } = amounts.finish(remarks);
  const finishDates = dates?.finish ?? (() => undefined);
  const { days, modelledYears } =
    (need === "needed" ? finishDates(remarks) : unlessRefused(() => finishDates({ warnings: [], doubts: [] }))) ?? {};
  let entries: Entries = { values, rows, days, events, weights: weights?.finish(remarks), ...groups?.finish() };
  for (const check of checks) check.finish(remarks);
  const totals = options.totals === "keep" ? [] : findSubtotals(entries, lacks, layout.dated !== undefined);
  for (const at of totals) unreadDates.delete(rows[at]);
  for (const error of unreadDates.values()) throw error;
  if (totals.length) entries = withoutSubtotals(entries, totals, skipped.totals, options);
  return { entries, modelledYears, currency, skipped };
}
