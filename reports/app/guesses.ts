// What the first rows suggest of a table that no model's format gives away.
import { roughAmount } from "../../src/claims/table/amount.js";
import type { TablePreview } from "../../src/claims/table/preview.js";
import type { FileKind } from "../../src/study/form.js";

/** Refunds are rarer than this among claims. */
const GAINS_SHARE = 0.05;
const OF_LOSSES = /loss|claim|cost|paid|incurred/i;

function amountsIn({ columns, rows }: TablePreview, name: string): number[] {
  const index = columns.findIndex((column) => column.name === name);
  return rows.map(({ cells }) => roughAmount(cells[index] ?? ""));
}

/** The column that numbers the rows 1, 2, 3, … as simulated years. */
export function counterOf(preview: TablePreview): string | undefined {
  return preview.candidates.dateColumn.find((name) => amountsIn(preview, name).every((year, row) => year === row + 1));
}

const isNamedProfit = (name: string): boolean =>
  /profit/i.test(name) || (/result/i.test(name) && !OF_LOSSES.test(name));

/** Of a column of years: results are named so, or have both signs. */
export function holdsResults(preview: TablePreview, name: string): boolean {
  const negative = amountsIn(preview, name).filter((amount) => amount < 0).length;
  const isSigned = negative > GAINS_SHARE * preview.rows.length || /invest|income|return|gain/i.test(name);
  return isNamedProfit(name) || (isSigned && !OF_LOSSES.test(name));
}

/** Where nothing tells, claims are the safest guess, since they ask for their period. */
export function likelyKind(
  preview: TablePreview,
  column: string | undefined,
  known: "claims" | "years" | "events",
): FileKind {
  const { dateColumn, weightColumn } = preview.candidates;
  if (known === "events" || column === undefined) return known === "events" ? known : "claims";
  const areYears = known === "years" || counterOf(preview) !== undefined;
  if (isNamedProfit(column) || ((areYears || dateColumn.length === 0) && holdsResults(preview, column)))
    return "results";
  if (areYears) return "losses";
  return dateColumn.length === 0 && weightColumn.length > 0 ? "events" : "claims";
}

/** A column that in every row is the sum of the others, whatever their signs. */
export function totalAmong(preview: TablePreview, names: string[]): string | undefined {
  const amounts = names.map((name) => amountsIn(preview, name));
  const signs = names.map((name) => (holdsResults(preview, name) ? -1 : 1));
  const isTotal = (weights: number[], at: number): boolean =>
    amounts[at].every((_, row) => {
      const terms = amounts.map((column, other) => (other === at ? -1 : 1) * weights[other] * (column[row] || 0));
      const sumOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
      return Math.abs(sumOf(terms)) <= 0.01 * sumOf(terms.map(Math.abs));
    }) && amounts[at].some(Boolean);
  return names.length > 2
    ? names.findLast((_, at) => isTotal(signs, at) || isTotal(signs.map(Math.abs), at))
    : undefined;
}

/** A name that a line may have: a column's or a value's, or where that says nothing, the file's. */
export function lineName(words: string[], file: string): string {
  const told = words.join(" ");
  const isBare = /^\W*(?:(?:mean|gross|total|claim)\W*)?(?:loss(?:es)?|claims?|amounts?|value|\d*)\W*$/i.test(told);
  const name = (isBare ? file.replace(/\.\w+$/, "") : told).replace(/[^\p{L}\p{M}\p{N}_&'()/+-]+/gu, " ").trim();
  return (/^\p{L}/u.test(name) ? name : `line ${name}`).slice(0, 50).trim();
}
