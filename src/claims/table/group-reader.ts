import { quoted } from "../../wording.js";
import { isMissing, roughAmount } from "./amount.js";
import type { Column } from "./columns.js";
import { dateReader } from "./date-reader.js";
import { type Remarks, warn } from "./doubt.js";
import type { Entries } from "./entries.js";
import type { ReadOptions } from "./options.js";
import { noRows, tallied, tally } from "./row-tally.js";
import { type Row, textOf } from "./sheet.js";

/** Numbers the groups as their keys first appear, and reads what orders the rows within one. */
export function groupReader(group: Column, valuation: Column | undefined, options: ReadOptions) {
  const numbers = new Map<string, number>();
  const groups: number[] = [];
  const keyless = noRows();
  // A development year or a version is no date, but sorts as a number.
  const dates = valuation && valuation.kind !== "number" ? dateReader(options) : undefined;
  const stages: number[] = [];

  function add({ number, cells }: Row): void {
    const key = textOf(cells[group.index]);
    let found = numbers.get(key);
    if (found === undefined) {
      found = numbers.size + keyless.count;
      if (isMissing(key)) tally(keyless, number);
      else numbers.set(key, found);
    }
    groups.push(found);
    if (!valuation) return;
    const cell = cells[valuation.index] ?? "";
    if (dates) dates.add({ row: number, cell });
    else stages.push(roughAmount(cell) || 0);
  }

  function finish(remarks: Remarks): Pick<Entries, "groups" | "valuations"> {
    numbers.clear();
    if (keyless.count) {
      warn(
        remarks,
        `${tallied(keyless, "amount")} without a value in column ${quoted(group.name)}, and not grouped with any other.`,
      );
    }
    const valuations = dates ? [...new Set(dates.readings.live.map(({ values }) => values))] : [stages];
    return { groups, valuations: valuation && valuations };
  }
  return { add, finish };
}
