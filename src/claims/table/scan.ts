import type { DecimalMark } from "../../fields/read-number.js";
import { checkAlternatives } from "./alternatives.js";
import { isMissing, roughAmount } from "./amount.js";
import { sizeReader, sumReader, weightReader } from "./amount-reader.js";
import { isIndependentSd, markOf, spreadColumns } from "./columns/marks.js";
import { sideColumns } from "./columns/side-columns.js";
import { lossDates } from "./dates/loss-dates.js";
import { type Remarks, TableError, unlessRefused } from "./doubt.js";
import { type Entries, growingList } from "./entries.js";
import { groupReader } from "./group.js";
import { labelReader } from "./label-reader.js";
import type { Layout } from "./layout.js";
import type { ReadOptions } from "./options.js";
import { checkWidth, filledCells, isNote, withoutDittos } from "./row-checks.js";
import { noRows, tally } from "./row-tally.js";
import { type Cell, checkRows, type Row, type Sheet, shown } from "./sheet.js";
import { findSubtotals, isDated, LACKS, skipsTotal, totalLabel, withoutSubtotals } from "./totals.js";
import { rowFilter } from "./where.js";

const MOST_NAMED_SUBTOTALS = 1000;

const NO_LIMIT = /^(?:unlimited|no limit|inf(?:inity)?|∞|unbegrenzt|illimit[ée]e?)$/i;

/** Reads the numbers beside each amount. A column that no option names is given up when it cannot be read. */
function sideReader(sheet: Sheet, layout: Layout, options: ReadOptions) {
  const { weights, limits, sds, exposures } = layout;
  const sizes = (columns: Layout["sds"], noun: string, empty?: RegExp) =>
    columns.length > 0 && sizeReader(columns, noun, sheet, options, empty);
  const all = [
    { key: "weights", isNamed: true, reader: weights && weightReader(weights, sheet, options) },
    { key: "limits", isNamed: options.limitColumn, reader: limits && sizes([limits], "policy limit", NO_LIMIT) },
    {
      key: "sds",
      isNamed: options.sdColumn,
      reader: sizes(
        sds.filter((it) => !isIndependentSd(it)),
        "standard deviation",
      ),
    },
    {
      key: "independentSds",
      isNamed: options.sdColumn,
      reader: sizes(sds.filter(isIndependentSd), "standard deviation"),
    },
    { key: "exposures", isNamed: options.sdColumn, reader: sizes(exposures, "exposure") },
  ] as const;
  const readers = new Set(all.flatMap(({ reader, ...rest }) => (reader ? { ...rest, reader } : [])));
  const spreads = spreadColumns(layout.columns, layout.amounts).sds;
  let [hasUnusedSpread, isSpreadLost] = [false, false];

  function add(row: Row): void {
    for (const side of readers) {
      try {
        side.reader.add(row);
      } catch (error) {
        if (side.isNamed || !(error instanceof TableError)) throw error;
        isSpreadLost ||= side.key !== "limits";
        readers.delete(side);
      }
    }
    for (const { index } of spreads) hasUnusedSpread ||= roughAmount(row.cells[index]) > 0;
  }

  function finish(remarks: Remarks, mark: DecimalMark | undefined) {
    const lists: Partial<Entries> = {};
    for (const { key, isNamed, reader } of readers) {
      lists[key] = isNamed
        ? reader.finish(remarks, mark)
        : unlessRefused(() => reader.finish({ warnings: [], doubts: [] }, mark));
      isSpreadLost ||= key !== "limits" && !lists[key];
    }
    return { ...lists, ...(isSpreadLost && { exposures: undefined }), hasUnusedSpread };
  }
  return { add, finish };
}

/** Reads every row beneath the headers. Each either gives an amount, is tallied under its reason, or is refused. */
export function scanRows(sheet: Sheet, layout: Layout, remarks: Remarks, options: ReadOptions) {
  const { need, addends } = layout;
  const rows: number[] = [];
  const lacks = growingList();
  const amounts = sumReader([layout.amounts, ...addends], sheet, options);
  let dates = layout.dates && { index: layout.dates.index, ...lossDates(layout.dates, sheet, rows, options) };
  const sides = sideReader(sheet, layout, options);
  const groups = layout.group && groupReader(layout.group, layout.valuation, sheet, options);
  const labels = labelReader(layout, options);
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

  function add(written: Row): void {
    if (written.number <= (layout.header?.number ?? 0)) return;
    checkRows(written.number, options);
    const row = withoutDittos(written, above, layout);
    const { number, cells } = row;
    let cell = cells[layout.amounts.index] ?? "";
    for (const { index } of addends) if (isMissing(cell)) cell = cells[index] ?? "";
    const numeric = typeof cell === "number" || (typeof cell === "string" && /^\d/.test(cell));
    const dated = isDated(cells, layout.dated);
    const label = dated ? undefined : totalLabel(cells);
    if (!numeric && (label === cell || isNote(row, layout, rows.length))) {
      tally(skipped.notes, number);
      return;
    }
    checkWidth(row, layout, sheet, options);
    if (label === undefined) above = cells;
    const isKept = filter.keeps(cells);
    labels.see(row, isKept);
    if (!isKept) return;
    if (!numeric && isMissing(cell)) tally(skipped.empty, number);
    else if (label !== undefined && skipsTotal(number, `it is marked ${shown(label)}`, options))
      tally(skipped.totals, number);
    else {
      rows.push(number);
      lacks.push(
        !dated && layout.dated !== undefined ? LACKS.date : filledCells(cells) < usual ? LACKS.cells : LACKS.nothing,
      );
      amounts.add(row);
      if (dates) addDate(label === undefined ? (cells[dates.index] ?? "") : "", number, dated);
      sides.add(row);
      groups?.add(row);
      labels.add(row);
      for (const check of checks) check.add(cells[check.index] ?? "", number, cells);
    }
  }
  for (const row of sheet.rows()) add(row);

  filter.finish();
  const { values, currency, mark } = amounts.finish(remarks);
  const finishDates = dates?.finish ?? (() => undefined);
  const { days, modelledYears } =
    (need === "needed" ? finishDates(remarks) : unlessRefused(() => finishDates({ warnings: [], doubts: [] }))) ?? {};
  const { lists, splits, sampleCount } = labels.finish();
  checkAlternatives(splits, layout, remarks, options);
  const { hasUnusedSpread, ...sizes } = sides.finish(remarks, mark);
  let entries: Entries = {
    values,
    rows: new Float64Array(rows),
    days: days && new Float64Array(days),
    ...sizes,
    ...lists,
    ...groups?.finish(),
  };
  if (layout.group && layout.group === layout.period) entries.periods = entries.groups;
  for (const check of checks) check.finish(remarks);
  const repeatsLosses =
    Boolean(layout.format || layout.sample) || splits.some(({ column }) => markOf(column) === "alternative");
  const totals =
    options.totals === "keep" ? [] : findSubtotals(entries, lacks.finish(), layout.dated !== undefined, repeatsLosses);
  for (const at of totals) unreadDates.delete(rows[at]);
  for (const error of unreadDates.values()) throw error;
  if (totals.length) entries = withoutSubtotals(entries, totals, skipped.totals, options);
  return { entries, modelledYears, currency, skipped, splits, samples: sampleCount, hasUnusedSpread };
}
