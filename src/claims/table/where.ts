import { listed, quoted } from "../../wording.js";
import { type Column, namedColumn } from "./columns/column.js";
import { LEAST_HASH, labelNumber } from "./labels.js";
import type { ReadOptions } from "./options.js";
import { type Cell, tableError, textOf } from "./sheet.js";

/** One column of `where`, with the values that keep a row. */
export interface Condition {
  column: Column;
  values: string[];
}

const VALUES_NAMED = 12;

/** Some values of a column for a sentence. */
export function valuesText(values: string[]): string {
  const texts = values.slice(0, VALUES_NAMED).map((value) => (/^-?\d{1,15}$/.test(value) ? value : quoted(value)));
  return listed(values.length > VALUES_NAMED ? [...texts, "more"] : texts, "and");
}

/** Decimals match by their value, as `0.5` does `0.500000`. */
function valueIn(cell: Cell | undefined): number {
  const label = labelNumber(cell);
  return label >= LEAST_HASH && /^-?\d*[.,]\d+$/.test(textOf(cell)) ? Number(textOf(cell).replace(",", ".")) : label;
}

export function conditionsOf(columns: Column[], row: number | undefined, options: ReadOptions): Condition[] {
  return Object.entries(options.where ?? {}).map(([name, values]) => ({
    column: namedColumn(name, columns, row, options),
    values: [values].flat().map((value) => String(value).trim()),
  }));
}

/** Tests each row. A value that no row holds is refused at the end, since a slip in it would lose rows unseen. */
export function rowFilter(conditions: Condition[], options: ReadOptions) {
  const tests = conditions.map(({ column, values }) => ({
    column,
    values,
    wanted: new Set(values.map(valueIn)),
    met: new Set<number>(),
    seen: new Map<Cell | undefined, number>(),
  }));
  let kept = 0;

  function keeps(cells: Cell[]): boolean {
    let passes = true;
    for (const { column, wanted, met, seen } of tests) {
      const cell = cells[column.index];
      const label = seen.get(cell) ?? valueIn(cell);
      if (seen.size <= VALUES_NAMED) seen.set(cell, label);
      if (wanted.has(label)) met.add(label);
      else passes = false;
    }
    kept += Number(passes);
    return passes;
  }

  function finish(): void {
    for (const { column, values, met, seen } of tests) {
      const absent = values.find((value) => !met.has(valueIn(value)));
      if (absent === undefined) continue;
      const cause = `no row has ${valuesText([absent])} in column ${quoted(column.name)}, which holds ${valuesText([...seen.keys()].map(textOf))}`;
      throw tableError(options, undefined, `${cause}. Correct the value of ${options.flags ? "--where" : "where"}.`);
    }
    if (kept > 0 || tests.length === 0) return;
    throw tableError(options, undefined, "no row meets all the conditions of where at once. Remove or change one.");
  }
  return { keeps, finish };
}
