// Tables as plain data, which the workbook and the report both show.

import type { Estimate } from "../../src/contracts/estimate.js";
import type { Metric, Unit } from "../../src/contracts/metric.js";
import { type Labels, unitName } from "../../src/study/format.js";
import type { Study } from "../../src/study/study.js";

/** A cell keeps every digit of `value`. Its unit and error decide how many of them show. */
export interface Amount {
  value: number;
  unit: Unit;
  error?: number;
  /** The most significant digits to show. */
  digits?: number;
  /** A page gives this chance as "1 in 200". */
  odds?: boolean;
}

export type Cell = string | Amount | undefined;

/** A table under its heading. Without `columns` it has no header row. */
export interface Table<Content = Cell> {
  title: string;
  note?: string;
  columns?: string[];
  rows: Content[][];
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

export const isMoney = (unit: Unit): boolean => unit.startsWith("money");

export function chanceOf(value: number): Cell {
  return { value, unit: "share", digits: 2, odds: true };
}

/** The name and the unit of the objective's value. */
export function scoreOf({ objective: { weights = {} }, metrics }: Study): Pick<Metric, "label" | "unit" | "plain"> {
  return isOneMetric(weights) ? metrics[Object.keys(weights)[0]] : { label: "Score", unit: "number" };
}

/** Whether the score is one metric as it stands, and so needs no name or column of its own. */
export function isOneMetric(weights: Record<string, number> = {}): boolean {
  return Object.values(weights).join() === "1";
}

export function estimateCell(estimate: Estimate | undefined, unit: Unit): Cell {
  return estimate && { value: estimate.value, error: estimate.error, unit };
}

/** Such as "Dividends (million DKK)". */
export function titled(label: string, unit: Unit, labels: Labels): string {
  const name = unitName(unit, labels);
  return name ? `${label} (${name})` : label;
}
