import { isMissing, roughAmount } from "./amount.js";
import type { Column } from "./columns/column.js";
import { dateReader } from "./dates/date-reader.js";
import type { Entries } from "./entries.js";
import { keyIndex } from "./key-index.js";
import type { ReadOptions } from "./options.js";
import { checkSaved, type Row, type Sheet, textOf } from "./sheet.js";

/** Numbers the groups as their keys first appear, and reads the valuations' times where the latest is wanted. */
export function groupReader(group: Column, valuation: Column | undefined, sheet: Sheet, options: ReadOptions) {
  const numberOf = keyIndex();
  const groups: number[] = [];
  const times = options.combine === "last" ? valuation : undefined;
  // A development year or a version is no date, but sorts as a number.
  const dates = times?.kind === "date" ? dateReader(sheet, options) : undefined;
  const stages: number[] = [];

  function add({ number, cells }: Row): void {
    const key = textOf(cells[group.index]);
    checkSaved(key, number, options);
    groups.push(isMissing(key) ? -1 : numberOf(key));
    if (!times) return;
    const cell = cells[times.index] ?? "";
    checkSaved(cell, number, options);
    if (dates) dates.add({ row: number, cell });
    else stages.push(roughAmount(cell) || 0);
  }

  function finish(): Pick<Entries, "groups" | "valuations"> {
    const valuations = dates ? [...new Set(dates.readings.live.map(({ values }) => values))] : [stages];
    return { groups, valuations: times && valuations };
  }
  return { add, finish };
}
