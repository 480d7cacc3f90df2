import { isMissing, roughAmount } from "./amount.js";
import { hasOnlyDateWords, readDate } from "./date.js";
import { isPlaceholder } from "./dates/placeholders.js";
import { DATE_ORDERS } from "./options.js";
import { type Cell, isDitto, type Row, type Sheet, UNSAVED } from "./sheet.js";

export type Kind = "empty" | "number" | "date" | "text";

/** A row near the top, with what each of its cells holds. */
export interface SampleRow extends Row {
  kinds: Kind[];
}

const SAMPLE_ROWS = 120;
const SAMPLE_CELLS = 100_000;

export function kindOf(cell: Cell | undefined): Kind {
  if (cell === undefined || isMissing(cell) || isDitto(cell)) return "empty";
  if (cell === UNSAVED || !Number.isNaN(roughAmount(cell))) return "number";
  if (isPlaceholder(cell)) return "date";
  const mayBeDate = typeof cell !== "string" || (/\d/.test(cell) && hasOnlyDateWords(cell));
  return mayBeDate && DATE_ORDERS.some((order) => readDate(cell, order) > 0) ? "date" : "text";
}

/** The first rows of a sheet, from which its layout is judged. */
export function sampleOf(sheet: Sheet, fromRow = 0): SampleRow[] {
  const sample: SampleRow[] = [];
  let cells = 0;
  for (const row of sheet.rows()) {
    if (row.number < fromRow) continue;
    sample.push({ ...row, kinds: Array.from(row.cells, kindOf) });
    cells += row.cells.length;
    if (sample.length === SAMPLE_ROWS || (cells > SAMPLE_CELLS && sample.length > 5)) break;
  }
  return sample;
}

/** What most of the filled cells in each column hold. */
export function columnKinds(rows: SampleRow[]): Kind[] {
  const width = Math.max(0, ...rows.map(({ kinds }) => kinds.length));
  return Array.from({ length: width }, (_, column) => {
    const counts = { empty: 0, number: 0, date: 0, text: 0 };
    for (const { kinds } of rows) counts[kinds[column] ?? "empty"]++;
    const most = Math.max(counts.number, counts.date, counts.text);
    return (["date", "number", "text"] as const).find((kind) => most > 0 && counts[kind] === most) ?? "empty";
  });
}
