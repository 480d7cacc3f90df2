import { counted, fold, quoted } from "../../../wording.js";
import { isMissing, roughAmount } from "../amount.js";
import { type Remarks, warn } from "../doubt.js";
import { keyIndex } from "../key-index.js";
import type { Layout } from "../layout.js";
import { type ReadOptions, spellColumn, spellOption } from "../options.js";
import { type Cell, shown, textOf } from "../sheet.js";
import type { Column } from "./column.js";
import { isValuation } from "./date-rank.js";
import { namesWeight } from "./header-names.js";
import { claimKeyColumn } from "./key-columns.js";

/** Looks at one column in each claim's row, and says at the end what it saw. */
interface ColumnCheck {
  index: number;
  add(cell: Cell, row: number): void;
  finish(remarks: Remarks): void;
}

/** Enough to see whether IDs repeat, in a few megabytes. */
const KEYS_REMEMBERED = 50_000;

/** Gives the first warning that a cell draws. */
function firstWarning({ index }: Column, judge: (cell: Cell, row: number) => string | undefined): ColumnCheck {
  let warning: string | undefined;
  return {
    index,
    add(cell, row) {
      if (!isMissing(cell)) warning ??= judge(cell, row);
    },
    finish: (remarks) => warning && warn(remarks, warning),
  };
}

function mixedCurrencies(column: Column): ColumnCheck {
  let first: Cell | undefined;
  return firstWarning(column, (cell, row) => {
    first ??= cell;
    if (cell === first || fold(textOf(cell)) === fold(textOf(first))) return undefined;
    return `Column ${quoted(column.header)} holds both ${shown(first)} and ${shown(cell)} (row ${row}). The amounts are taken as they stand: check that they are in one currency.`;
  });
}

function claimCounts(column: Column): ColumnCheck {
  return firstWarning(column, (cell, row) =>
    roughAmount(cell) > 1
      ? `Column ${quoted(column.header)} holds ${shown(cell)} in row ${row}, but each row is taken as one claim. If a row stands for several, give each its own row.`
      : undefined,
  );
}

function repeatedKeys({ index, name }: Column, { columns }: Layout, options: ReadOptions): ColumnCheck {
  const numberOf = keyIndex();
  const firstRows: number[] = [];
  let [repeats, example] = [0, ""];
  return {
    index,
    add(cell, row) {
      if (isMissing(cell)) return;
      const found = numberOf(textOf(cell), firstRows.length < KEYS_REMEMBERED);
      if (found === firstRows.length) firstRows.push(row);
      else if (found >= 0 && repeats++ === 0) example = `${shown(cell)} in rows ${firstRows[found]} and ${row}`;
    },
    finish(remarks) {
      if (repeats === 0) return;
      const rows = `${firstRows.length < KEYS_REMEMBERED ? "" : "at least "}${counted(repeats, "row")}`;
      const [group, last] = [spellColumn(options, "groupBy", name), spellOption(options, "combine", "last")];
      const remedy = columns.some((it) => it.role !== "money" && isValuation(it))
        ? `valuations of one claim, give ${group} with ${last}; if payments, the first alone`
        : `payments of one claim, give ${group}; if valuations, add ${last}`;
      const cause = `Column ${quoted(name)} repeats an earlier value in ${rows} (${example}), and each row is taken as a claim of its own`;
      warn(remarks, `${cause}. If they are ${remedy}.`, { option: "groupBy", choices: [name] });
    },
  };
}

const CURRENCY = /^(?:currency(?:code)?|ccy|curr?|währung|waehrung|valuta|devise|moneda)$/;
const COUNT = /^(?:(?:claims?)?count|freq(?:uency)?|(?:numberof|no\.?of|num|n)claims|claimnb|anzahl)$/;

/** Checks of the columns that can change what the amounts mean. */
export function sideColumns(layout: Layout, options: ReadOptions): ColumnCheck[] {
  const others = layout.columns.filter((column) => column !== layout.amounts && column !== layout.weights);
  const key = layout.group ? undefined : claimKeyColumn(others);
  const isCount = ({ header, numbers }: Column): boolean =>
    COUNT.test(fold(header)) && (!namesWeight(header) || numbers.every(Number.isInteger));
  return [
    ...others.filter(({ header }) => CURRENCY.test(fold(header))).map(mixedCurrencies),
    ...others.filter(isCount).map(claimCounts),
    ...(key ? [repeatedKeys(key, layout, options)] : []),
  ];
}
