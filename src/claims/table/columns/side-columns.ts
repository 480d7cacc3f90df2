import { counted, fold, quoted } from "../../../wording.js";
import { isCurrency, isMissing, roughAmount } from "../amount.js";
import { type Remarks, warn } from "../doubt.js";
import { keyIndex } from "../key-index.js";
import type { Layout } from "../layout.js";
import { type ReadOptions, spellColumn, spellOption, spellWhere } from "../options.js";
import { type Cell, shown, textOf } from "../sheet.js";
import { partlyPaidText, wholeClaim } from "./claim-columns.js";
import type { Column } from "./column.js";
import { isValuation } from "./date-rank.js";
import { namesWeight, wordsOf } from "./header-names.js";
import { claimKeyColumn } from "./key-columns.js";

/** Looks at one column in each claim's row, and says at the end what it saw. */
interface ColumnCheck {
  index: number;
  add(cell: Cell, row: number, cells: Cell[]): void;
  finish(remarks: Remarks): void;
}

/** Enough to see whether IDs repeat, in a few megabytes. */
const KEYS_REMEMBERED = 50_000;

/** Gives the first warning that a cell draws. */
function firstWarning(
  { index }: Column,
  judge: (cell: Cell, row: number, cells: Cell[]) => string | undefined,
): ColumnCheck {
  let warning: string | undefined;
  return {
    index,
    add(cell, row, cells) {
      if (!isMissing(cell)) warning ??= judge(cell, row, cells);
    },
    finish: (remarks) => warning && warn(remarks, warning),
  };
}

function mixedCurrencies(column: Column, options: ReadOptions): ColumnCheck {
  let first: Cell | undefined;
  return firstWarning(column, (cell, row) => {
    first ??= cell;
    if (cell === first || fold(textOf(cell)) === fold(textOf(first))) return undefined;
    return `Column ${quoted(column.header)} holds both ${shown(first)} and ${shown(cell)} (row ${row}). The amounts are taken as they stand: check that they are in one currency, or keep one with ${spellWhere(options, column.name, [textOf(first)])}.`;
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

const CURRENCY = /currency|ccy|\bcurr?\b|wae?hrung|valuta|devise|moneda|moeda|divisa|waluta/;

/** By its header, unless that says in which currency its amounts are, or else by its codes. */
function holdsCurrencies({ header, kind, cells }: Column): boolean {
  const words = wordsOf(header);
  if (CURRENCY.test(words)) return kind !== "number" || /^\S+$|(?:code|id)$/.test(words);
  return (
    kind === "text" &&
    cells.every((cell) => isMissing(cell) || (/^[A-Z]{3}$/.test(textOf(cell)) && isCurrency(textOf(cell))))
  );
}

const COUNT = /^(?:(?:claims?)?count|freq(?:uency)?|(?:numberof|no\.?of|num|n)claims|claimnb|anzahl)$/;

/** Checks of the columns that can change what the amounts mean. */
export function sideColumns(layout: Layout, options: ReadOptions): ColumnCheck[] {
  const chosen = [layout.amounts, ...layout.addends];
  const others = layout.columns.filter((column) => !chosen.includes(column) && column !== layout.weights);
  const whole = wholeClaim(chosen, layout.columns) ?? [];
  const unpaid = whole.find((column) => !chosen.includes(column));
  const isMore = (cell: Cell, cells: Cell[]): boolean =>
    roughAmount(cell) > (whole.length > 1 ? 0 : roughAmount(cells[layout.amounts.index]) || 0);
  const key = layout.group || layout.event ? undefined : claimKeyColumn(others);
  const isCount = ({ header, numbers }: Column): boolean =>
    COUNT.test(fold(header)) && (!namesWeight(header) || numbers.every(Number.isInteger));
  return [
    ...others.filter(holdsCurrencies).map((column) => mixedCurrencies(column, options)),
    ...(unpaid
      ? [
          firstWarning(unpaid, (cell, _, cells) =>
            isMore(cell, cells) ? partlyPaidText(chosen, whole, options) : undefined,
          ),
        ]
      : []),
    ...others.filter((column) => !layout.event && isCount(column)).map(claimCounts),
    ...(key ? [repeatedKeys(key, layout, options)] : []),
  ];
}
