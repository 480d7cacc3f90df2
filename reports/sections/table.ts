import { oddsInWords } from "../../src/study/about.js";
import { rounded } from "../amounts.js";
import { type Html, html } from "../html.js";
import { type Cell, isMoney, type Table } from "../tables/table.js";
import { cells, head } from "./parts.js";

/** On a phone, a table with more columns than this, or with a longer text, becomes a list. */
const NARROW = { columns: 5, characters: 30 };
/** In the workbook these words stand among numbers, and here they catch the eye. */
const AMISS = /^(breaks a limit|none is feasible|In doubt)$|DISAGREES/;

function content(cell: Cell | Html, divisor: number): Html | string {
  if (cell === undefined) return "–";
  if (typeof cell === "string") return AMISS.test(cell) ? html`<b class="amiss">${cell}</b>` : cell;
  if ("markup" in cell) return cell;
  const { value, unit, digits = 5, error = 0, odds } = cell;
  if (Number.isNaN(value)) return "–";
  if (isMoney(unit)) return rounded(value / divisor, unit, digits, error / divisor);
  return odds ? oddsInWords({ value, error }).replaceAll(" ", "\u00a0") : rounded(value, unit, digits, error);
}

/** A table without its title. A column that holds any number, or that `numeric` says does, stands to the right.
 * Money is divided by `divisor`. */
export function tableHtml(
  { columns = [], rows, best }: Omit<Table<Cell | Html>, "title">,
  { numeric = false, stacks = true, divisor = 1 } = {},
): Html {
  if (rows.length === 0) return html``;
  const [first, ...others] = columns.map((heading, at) => {
    const [, name, note] = /^(.*?)(?: \(([^()]*)\))?$/s.exec(heading) ?? [];
    const isNumber = rows.some(({ [at]: cell }) => typeof cell === "object" && ("value" in cell || numeric));
    return { name, note, numeric: isNumber };
  });
  const body = rows.map(
    ([name, ...rest], at) =>
      html`<tr${at === best && html` class="best"`}><th scope="row">${content(name, divisor)}</th>${cells(
        others,
        rest.map((cell) => content(cell, divisor)),
      )}</tr>\n`,
  );
  const isWordy = rows.some((row) =>
    row.slice(1).some((cell) => typeof cell === "string" && cell.length > NARROW.characters),
  );
  return html`<table class="dense${stacks && (isWordy || columns.length > NARROW.columns) && " stacked"}">${head(first, others)}<tbody>${body}</tbody></table>`;
}

/** The tables of a sheet, each under its title and note. */
export function tablesHtml(tables: Table[]): Html {
  return html`${tables.map(
    (table) =>
      table.rows.length > 0 &&
      html`<div class="group"><h3>${table.title}</h3>${table.note && html`<p class="quiet shared">${table.note}</p>`}${tableHtml(table)}</div>\n`,
  )}`;
}
