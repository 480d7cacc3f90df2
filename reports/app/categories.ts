import { markOf } from "../../src/claims/table/columns/marks.js";
import { labelNumber } from "../../src/claims/table/labels.js";
import { topOf } from "../../src/claims/table/layout.js";
import type { ReadOptions } from "../../src/claims/table/options.js";
import { isDitto, type Sheet, textOf } from "../../src/claims/table/sheet.js";

/** A column with a few values, by which rows can be kept, or split into lines. */
export interface Category {
  column: string;
  values: string[];
  /** The rows that have none of them. */
  blanks: number;
  /** Its rows are the same losses over again, in other terms or samples, and so are no lines. */
  repeats: boolean;
}

const MOST_VALUES = 24;

/** Goes through the whole table, since its values may follow each other. `wanted` are columns of any kind. */
export function categoriesOf(sheet: Sheet, options: ReadOptions, wanted: string[]): Category[] {
  const { header, columns } = topOf(sheet, options);
  let open = columns
    .map((column) => ({ ...column, mark: markOf(column) ?? "", values: new Map<number, string>(), blanks: 0 }))
    .filter(({ name, kind, mark }) => kind === "text" || /part|alternative|sample/.test(mark) || wanted.includes(name));
  for (const { number, cells } of sheet.rows()) {
    if (open.length === 0) break;
    if (number <= (header?.number ?? 0)) continue;
    for (const column of open) {
      const cell = cells[column.index];
      if (Number.isNaN(labelNumber(cell)) || isDitto(cell)) column.blanks++;
      else if (cell !== column.header && !column.values.has(labelNumber(cell)))
        column.values.set(labelNumber(cell), textOf(cell));
    }
    if (open.some(({ values }) => values.size > MOST_VALUES))
      open = open.filter(({ values }) => values.size <= MOST_VALUES);
  }
  return open
    .filter(({ values }) => values.size > 1)
    .map(({ name, values, blanks, mark }) => ({
      column: name,
      values: [...values.values()],
      blanks,
      repeats: /alternative|sample/.test(mark),
    }));
}
