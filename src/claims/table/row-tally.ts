import { counted, listed } from "../../wording.js";

/** Some rows of a table: how many, and the first few. */
export interface RowTally {
  count: number;
  rows: number[];
}

const ROWS_NAMED = 5;

export function noRows(): RowTally {
  return { count: 0, rows: [] };
}

export function tally(rows: RowTally, row: number): void {
  if (rows.count++ < ROWS_NAMED) rows.rows.push(row);
}

/** "2 negative amounts (rows 4 and 9) are", for a sentence to finish. */
export function tallied({ count, rows }: RowTally, noun: string): string {
  const places = [...new Set(rows)].map(String);
  const where = listed(count > rows.length ? [...places, "others"] : places, "and");
  return `${counted(count, noun)} (${places.length > 1 ? "rows" : "row"} ${where}) ${count === 1 ? "is" : "are"}`;
}
