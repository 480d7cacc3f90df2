import type { CellObject, Row } from "write-excel-file/universal";
import { showNumber } from "../../src/study/format.js";
import type { Amount, Cell, Sheet, Table } from "../tables/table.js";

const [INK, MUTED, ACCENT, RULE, BEST] = ["#1c2430", "#566070", "#0b5a8c", "#d9dde3", "#edf5fa"];
/** In characters. Longer text wraps. */
const WIDTH = { least: 13, most: 54, sheet: 120 };
/** In points. A spreadsheet does not fit a row to merged cells, so each row is given its height. */
const LINE = 14;
const SHOWN_DIGITS = 5;
/** Excel refuses a file with a longer text or a higher row. */
const MOST = { characters: 32_767, points: 409 };

/** Shows the digits that the error allows, and no zeros after a value that ends sooner. */
function formatOf({ value, unit, error = 0, digits = SHOWN_DIGITS }: Amount): string {
  const [shown, doubt] = [value, error].map((size) => Math.abs(unit === "share" ? 100 * size : size));
  const power = Math.floor(Math.log10(shown || 1));
  if (power < -5 || power > 14) return digits > 2 ? "0.00E+00" : "0E+00";
  const allowed = Math.min(digits - 1 - power, Math.max(-power, -Math.ceil(Math.log10(doubt))));
  const written = Number(shown.toPrecision(12)).toFixed(12).replace(/0+$/, "").split(".")[1].length;
  const decimals = Math.max(0, Math.min(allowed, written));
  return `#,##0${decimals ? `.${"0".repeat(decimals)}` : ""}${unit === "share" ? "%" : ""}`;
}

/** Text is stored and formatted as text, so it is no formula, even after the reader has edited its cell. */
function text(value: string): CellObject {
  // Excel shows a long text in that format as a row of #.
  const format = value.length < 256 ? "@" : undefined;
  // The file's format reads _x0041_ as "A", unless the first underscore is spelt that way too.
  const literal = value.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return {
    type: String,
    value: literal.slice(0, MOST.characters),
    format,
    wrap: true,
    align: "left",
    alignVertical: "top",
  };
}

function cellOf(cell: Cell): CellObject {
  if (typeof cell === "string") return text(cell);
  if (!cell || Number.isNaN(cell.value)) return {};
  const content = Number.isFinite(cell.value)
    ? { type: Number, value: cell.value, format: formatOf(cell) }
    : text(showNumber(cell.value));
  return { ...content, alignVertical: "top" };
}

function widthsOf(tables: Table[]): number[] {
  const widths: number[] = [];
  for (const { columns = [], rows } of tables) {
    // A heading may take two lines.
    const needs = [
      columns.map((name) => name.length / 2 + 4),
      ...rows.map((row) => row.map((cell) => (typeof cell === "string" ? cell.length + 4 : 0))),
    ];
    for (const row of needs)
      row.forEach((need, at) => {
        widths[at] = Math.min(WIDTH.most, Math.max(widths[at] ?? WIDTH.least, Math.ceil(need)));
      });
  }
  // The last column of a narrow sheet takes what is left of the page, if its text needs it.
  const spare = WIDTH.sheet - widths.reduce((sum, width) => sum + width);
  return widths.at(-1) === WIDTH.most && spare > 0 ? widths.with(-1, WIDTH.most + spare) : widths;
}

function heightOf(cells: Cell[], widths: number[]): number {
  const lines = cells.map((cell, at) => (typeof cell === "string" ? Math.ceil(cell.length / (widths[at] - 1)) : 1));
  return Math.min(MOST.points, LINE * Math.max(1, ...lines) + 3);
}

function rowsOf({ title, note, columns, rows, best }: Table, widths: number[]): Row[] {
  const whole = widths.reduce((sum, width) => sum + width);
  const across = (words: string, style: CellObject): Row => [
    { ...text(words), columnSpan: widths.length, height: heightOf([words], [whole]) + 3, ...style },
    ...widths.slice(1).map(() => null),
  ];
  // Words among numbers stand to the right with them. The indent keeps a column of words off the numbers before it.
  const placed = (at: number): CellObject =>
    rows.some((row) => typeof row[at] === "object") ? { align: "right" } : { indent: Math.min(at, 1) };
  const header = columns?.map(
    (name, at): CellObject => ({
      ...text(name),
      height: heightOf(
        columns,
        widths.map((width) => width - 3),
      ),
      ...placed(at),
      alignVertical: "bottom",
      fontWeight: "bold",
      textColor: "#ffffff",
      backgroundColor: INK,
    }),
  );
  const body = rows.map((row, index) =>
    row.map(
      (cell, at): CellObject => ({
        ...cellOf(cell),
        ...placed(at),
        height: heightOf(row, widths),
        bottomBorderStyle: "thin",
        bottomBorderColor: RULE,
        ...(index === best && { backgroundColor: BEST, fontWeight: "bold" }),
      }),
    ),
  );
  return [
    across(title, { fontSize: 13, fontWeight: "bold", textColor: ACCENT }),
    ...(note ? [across(note, { textColor: MUTED })] : []),
    ...(header ? [header] : []),
    ...body,
    [],
  ];
}

/** A sheet's tables, one below another, in the form that the library writes. */
export function laidOut({ name, tables }: Sheet) {
  const widths = widthsOf(tables);
  return {
    sheet: name,
    data: tables.flatMap((table) => rowsOf(table, widths)),
    columns: widths.map((width) => ({ width })),
    orientation: "landscape" as const,
    showGridLines: false,
  };
}
