import type { Cell } from "../../reports/csv.js";
import type { Metric } from "../../src/contracts/metric.js";
import type { Scenario } from "../../src/scenario/scenario.js";
import { showEstimate, unitName } from "../../src/study/format.js";
import type { Point } from "../../src/study/results.js";

export function metricHeading(metric: Pick<Metric, "label" | "unit">, scenario: Scenario): string {
  const unit = unitName(metric.unit, scenario);
  return unit ? `${metric.label} (${unit})` : metric.label;
}

export function metricCell({ metrics }: Point, name: string, { unit }: Metric): string {
  return metrics[name] ? showEstimate(metrics[name], unit) : "–";
}

/** Each estimate with its error and method. */
export function estimateCells(estimates: Point["metrics"]): Record<string, Cell> {
  const cells: Record<string, Cell> = {};
  for (const [name, { value, error, method }] of Object.entries(estimates)) {
    Object.assign(cells, { [name]: value, [`${name}.error`]: error, [`${name}.method`]: method });
  }
  return cells;
}

/** A point as CSV cells: its metrics, then each parameter under its dotted name. */
export function pointCells({ parameters, metrics }: Point): Record<string, Cell> {
  const cells = estimateCells(metrics);
  for (const [name, value] of Object.entries(parameters)) {
    if (typeof value !== "object") cells[name] = value;
    else for (const [place, item] of Object.entries(value)) cells[`${name}.${place}`] = item;
  }
  return cells;
}
