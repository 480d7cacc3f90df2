import type { Estimate } from "../../src/contracts/estimate.js";
import type { Unit } from "../../src/contracts/metric.js";
import { type Labels, unitName } from "../../src/study/format.js";

/** A cell keeps every digit of `value`. Its unit and error decide how many of them show. */
export interface Amount {
  value: number;
  unit: Unit;
  error?: number;
  /** The most significant digits to show. */
  digits?: number;
}

export type Cell = string | Amount | undefined;

/** A table under its heading. Without `columns` it has no header row. */
export interface Table {
  title: string;
  note?: string;
  columns?: string[];
  rows: Cell[][];
  /** The row to set off. */
  best?: number | null;
}

/** A worksheet as plain data. Tables without rows are left out, and so is a sheet without any. */
export interface Sheet {
  name: string;
  tables: Table[];
}

export function amountOf(value: number | undefined, unit: Unit, digits?: number): Cell {
  return value === undefined ? undefined : { value, unit, digits };
}

export function estimateCell(estimate: Estimate | undefined, unit: Unit): Cell {
  return estimate && { value: estimate.value, error: estimate.error, unit };
}

/** Such as "Dividends (million DKK)". */
export function titled(label: string, unit: Unit, labels: Labels): string {
  const name = unitName(unit, labels);
  return name ? `${label} (${name})` : label;
}
