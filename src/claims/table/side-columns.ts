import { fold, quoted } from "../../wording.js";
import { isMissing, roughAmount } from "./amount.js";
import type { Layout } from "./layout.js";
import { type Cell, type Row, shown, textOf } from "./sheet.js";

/** Looks at one column of each claim's row, and keeps the first thing that it has to say. */
interface Watch {
  add(row: Row): void;
  warning?: string;
}

type Judge = (cell: Cell, row: number) => string | undefined;

function mixedCurrencies(header: string): Judge {
  let first: Cell | undefined;
  return (cell, row) => {
    first ??= cell;
    if (cell === first || fold(textOf(cell)) === fold(textOf(first))) return undefined;
    return `Column ${quoted(header)} holds both ${shown(first)} and ${shown(cell)} (row ${row}). The amounts are taken as they stand: check that they are in one currency.`;
  };
}

function groupedClaims(header: string): Judge {
  return (cell, row) =>
    roughAmount(cell) > 1
      ? `Column ${quoted(header)} holds ${shown(cell)} in row ${row}, but each row is taken as one claim. If a row stands for several, give each its own row.`
      : undefined;
}

const JUDGES: [RegExp, (header: string) => Judge][] = [
  [/^(?:currency(?:code)?|ccy|curr?|währung|waehrung|valuta|devise|moneda)$/, mixedCurrencies],
  [/^(?:(?:claims?)?count|freq(?:uency)?|(?:numberof|no\.?of|num|n)claims|anzahl)$/, groupedClaims],
];

/** Watches the columns that can change what the amounts mean. */
export function sideColumns({ header, amounts }: Layout): Watch[] {
  return Array.from(header?.cells ?? [], textOf).flatMap((name, index) => {
    const judge = index !== amounts.index && JUDGES.find(([names]) => names.test(fold(name)))?.[1](name);
    if (!judge) return [];
    const watch: Watch = {
      add({ cells, number }) {
        if (!isMissing(cells[index])) watch.warning ??= judge(cells[index], number);
      },
    };
    return [watch];
  });
}
