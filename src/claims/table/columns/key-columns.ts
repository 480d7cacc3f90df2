import { textOf } from "../sheet.js";
import { type Column, highest } from "./column.js";
import { namesClaimKey, namesWeight, wordsOf } from "./header-names.js";

/** The column of the claims' own IDs. A bare "Claim" may also head a count, a flag or an amount. */
export function claimKeyColumn(columns: Column[]): Column | undefined {
  const holdsKeys = ({ role, kind, numbers, cells }: Column): boolean =>
    role === "key" ||
    (kind === "number"
      ? numbers.every((value) => Number.isInteger(value) && value > 0) && numbers.some((value) => value > 1)
      : kind === "text" && cells.some((cell) => /\d/.test(textOf(cell))));
  const keys = columns.filter((column) => namesClaimKey(column.header) && holdsKeys(column));
  const isBare = ({ header }: Column): boolean => /^(?:id|ref|reference)$/.test(wordsOf(header));
  return highest(keys, (column) => (isBare(column) ? 0 : column.role === "key" ? 2 : 1)).at(0);
}

/** The columns that are headed as rates, probabilities or weights, and hold numbers or percentages. */
export function weightCandidates(columns: Column[]): Column[] {
  return columns.filter(
    ({ header, kind, cells }) =>
      namesWeight(header) && (kind === "number" || cells.some((cell) => /\d ?%$/.test(textOf(cell)))),
  );
}
