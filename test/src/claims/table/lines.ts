import { findPeriod } from "../../../../src/claims/fit/period.js";
import { readClaims } from "../../../../src/claims/read-claims.js";
import type { ReadOptions } from "../../../../src/claims/table/options.js";

/** A table from its header, and a function that writes each of its rows. */
export function lines(header: string, count: number, row: (index: number) => string): string {
  return [header, ...Array.from({ length: count }, (_, index) => row(index))].join("\n");
}

/** Amounts in cents, of which none is a sum of its neighbours. */
export const amountAt = (index: number): number => (10_007 + ((index * index * 7919) % 900_001)) / 100;

export const isoDate = (year: number, dayOfYear: number): string =>
  new Date(Date.UTC(year, 0, dayOfYear)).toISOString().slice(0, 10);

/** A table with its period, and all that is said of both. */
export function readWithPeriod(input: string | Uint8Array, given: ReadOptions = {}) {
  const options = { flags: true, ...given };
  const table = readClaims(input, options);
  const period = findPeriod(table, () => true, table.warnings, options);
  return { ...table, ...period, said: table.warnings.join("\n") };
}
