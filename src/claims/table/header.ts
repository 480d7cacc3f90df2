import { fold } from "../../wording.js";
import { roleOf } from "./columns/header-names.js";
import type { ReadOptions } from "./options.js";
import { columnKinds, type Kind, type SampleRow } from "./sample.js";
import { tableError, textOf } from "./sheet.js";

const HEADER_DEPTH = 30;

const filled = ({ kinds }: SampleRow): number => kinds.filter((kind) => kind !== "empty").length;
const isWords = ({ kinds }: SampleRow): boolean =>
  kinds.includes("text") && !kinds.includes("number") && !kinds.includes("date");

function isTypical({ kinds }: SampleRow, columns: Kind[]): boolean {
  const fits = (kind: Kind, column: number) =>
    kind === "empty" || kind === columns[column] || columns[column] === "text";
  return kinds.some((kind, column) => kind === "number" && columns[column] === kind) && kinds.every(fits);
}

/** The row of headers, beneath any title; undefined when the claims begin at once. */
export function findHeader(sample: SampleRow[], options: ReadOptions): SampleRow | undefined {
  const { headerRow } = options;
  const [column] = [options.column].flat();
  if (headerRow === 0) return undefined;
  if (headerRow !== undefined) {
    if (sample[0]?.number === headerRow) return sample[0];
    throw tableError(options, headerRow, "this row is empty, so it cannot hold the headers. Count rows from 1.");
  }
  const columns = columnKinds(sample.filter((row) => !isWords(row)));
  const top = sample.slice(0, HEADER_DEPTH);
  const firstClaim = top.findIndex((row) => isTypical(row, columns));
  const leading = firstClaim < 0 ? top : top.slice(0, firstClaim);
  const valueAt = (index: number): boolean => columns[index] === "number" || columns[index] === "date";
  const known = (row: SampleRow): number => row.cells.filter((cell, at) => valueAt(at) && roleOf(cell)).length;
  const named = (row: SampleRow): boolean =>
    column !== undefined && !/^\d{1,3}$/.test(column) && row.cells.some((cell) => fold(textOf(cell)) === fold(column));

  const asked = top.find(named);
  if (asked) return asked;
  // When no cell is an amount, the headers are still worth finding: the refusal can then name the cell.
  const headed =
    firstClaim < 0 && top.find((row) => isWords(row) && row.cells.some((cell) => roleOf(cell) === "money"));
  if (headed && !columns.includes("number")) return headed;
  const covers = (row: SampleRow): number => row.kinds.filter((kind, at) => kind === "text" && valueAt(at)).length;
  const rank = (row: SampleRow): number => 1e6 * covers(row) + 1e3 * known(row) + filled(row);
  const candidates = leading.filter((row) => isWords(row) || (known(row) > 0 && !row.kinds.includes("date")));
  const best = candidates.toSorted((a, b) => rank(a) - rank(b)).at(-1);
  if (best && known(best) > 0) return best;
  // A title may hold a number where the claims do, as in "Year, 2024".
  const below = columns.length > 1 && top.slice(0, 10).find((row) => isWords(row) && filled(row) > 1 && known(row) > 0);
  return below || best;
}
