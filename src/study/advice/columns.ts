import type { Estimate } from "../../contracts/estimate.js";
import type { Metric } from "../../contracts/metric.js";
import { showEstimate } from "../format.js";
import type { Result, Verification } from "../results.js";
import { EARLY_SPANS, isNegligible } from "./early-ruin.js";

type Row = Pick<Result, "metrics" | "earlyRuin">;

/** The amounts of a result's `dueToday` that tables show, where any result has one. */
export const TODAY = [
  { key: "dividend", label: "Paid out today" },
  { key: "injection", label: "Put in today" },
] as const;

/** One quantity of a table that compares results. */
export interface Column {
  name: string;
  about: Metric;
  estimateOf(row: Row): Estimate | undefined;
  /** Its cell, to at most `digits` digits and without the unit. */
  textOf(row: Row, digits?: number): string;
}

/** Under any barrier ruin is certain in the end, and "100%" would read as a warning. An early ruin is never hidden. */
export const SOME_DAY = "some day";
export const isSure = ({ value }: Pick<Estimate, "value">): boolean => value > 1 - 5e-7;

function column(name: string, about: Metric, estimateOf: Column["estimateOf"], isEarly = false): Column {
  function textOf(row: Row, digits?: number): string {
    const estimate = estimateOf(row);
    if (!estimate) return "–";
    if (name === "ruinProbability" && isSure(estimate)) return SOME_DAY;
    if (!isEarly) return showEstimate(estimate, about.unit, undefined, digits);
    if (estimate.value > 0.999 && estimate.error > 0) return "> 99.9%";
    return isNegligible(estimate) ? "< 0.001%" : showEstimate(estimate, about.unit, undefined, 3);
  }
  return { name, about, estimateOf, textOf };
}

/**
 * The metrics of some results, then their early ruin unless a metric states it already. Ruin at any time is left
 * out where it is certain throughout, if another is left. `about` holds the metrics with the horizon spelt out.
 */
export function columnsOf(rows: Row[], about: Record<string, Metric>, names?: string[]): Column[] {
  const stated = (names ?? [...new Set(rows.flatMap(({ metrics }) => Object.keys(metrics)))]).map((name) =>
    column(name, about[name], ({ metrics }) => metrics[name]),
  );
  const early = EARLY_SPANS.filter(({ key }) => rows.some(({ earlyRuin }) => earlyRuin?.[key]))
    .filter((span) => !stated.some(({ about: { meaning } }) => meaning === span.about.meaning))
    .map(({ key, about: risk }) => column(key, risk, ({ earlyRuin }) => earlyRuin?.[key], true));
  const telling = [...stated, ...early].filter((candidate) => rows.some((row) => candidate.textOf(row) !== SOME_DAY));
  return telling.length > 0 ? telling : stated;
}

/** A cross-check that fails is shown, even that of a column which is left out. */
export function isDisputed(check: Verification | undefined): boolean {
  return check !== undefined && "agrees" in check && !check.agrees;
}
