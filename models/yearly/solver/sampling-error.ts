import type { Request } from "../../../src/contracts/engine.js";
import { DRAWN } from "../../../src/reinsurance/years/copula.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { answersOf, isRare, ROUGH_LEVEL } from "./levels.js";

/** Student's t for the batches, at 99%: a stated error is a bound, and seldom falls short. */
const STANDARD_ERRORS = 2.95;

/** A bound on the error of a figure, from its values on the batches. */
export function scatterOf(values: number[]): number {
  if (values.every((value) => value === values[0])) return 0;
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  return STANDARD_ERRORS * Math.sqrt(variance / values.length);
}

/** How far the drawn years may have moved each figure, from the scatter of rough answers on their batches. */
export function samplingErrors(
  model: Yearly,
  policy: YearlyPolicy,
  start: number,
  request: Request,
): Record<string, number> {
  const { basis, metrics: names } = request;
  const figuresOf = (batch?: number) =>
    answersOf({ ...model, batch }, policy, start, basis, () => names, ROUGH_LEVEL, true).next().value.figures;
  const batches = Array.from({ length: DRAWN.batches }, (_, batch) => figuresOf(batch));
  function errorOf(name: string): number {
    // A lifetime is the inverse of a chance, which a batch without a ruin puts at 0.
    const values = batches.map((figures) => (name === "lifetime" ? 1 / figures[name] : figures[name]));
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    // A year that is rarer than any of those drawn could still ruin the firm.
    const error = scatterOf(values) + (isRare(name) && mean < 1 ? 1 / DRAWN.years : 0);
    if (name !== "lifetime") return Number.isNaN(error) ? Infinity : error;
    return error < mean ? 1 / (mean - error) - 1 / mean : Infinity;
  }
  return Object.fromEntries(names.map((name) => [name, errorOf(name)]));
}
