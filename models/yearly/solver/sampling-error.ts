import type { Request } from "../../../src/contracts/engine.js";
import { DRAWN } from "../../../src/reinsurance/years/copula.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { withRequirement } from "../requirement.js";
import { keeper, today } from "../year-end.js";
import { answersOf, isRare, ROUGH_LEVEL } from "./levels.js";
import type { Figures } from "./values.js";

/** Student's t for the batches, at 99%: a stated error is a bound, and seldom falls short. */
const STANDARD_ERRORS = 2.95;

/** A bound on the error of a figure, from its values on the batches. */
export function scatterOf(values: number[]): number {
  if (values.every((value) => value === values[0])) return 0;
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  return STANDARD_ERRORS * Math.sqrt(variance / values.length);
}

/** The model on one batch of its drawn years, with that batch's requirement where the rule and the firm can bear it. */
export function ofBatch(model: Yearly, policy: YearlyPolicy, batch: number): Yearly {
  const firm = withRequirement({ ...model, batch });
  const fresh = firm.recapitalization;
  const raised = (level: number): number => Math.max(level, firm.minimumCapital);
  const moved = fresh
    ? { ...firm, recapitalization: { ...fresh, trigger: raised(fresh.trigger), target: raised(fresh.target) } }
    : firm;
  return Number.isNaN(keeper(moved, policy)(today(moved))) ? { ...model, batch } : moved;
}

/** How far the drawn years may have moved each figure, from the scatter of rough answers on their batches. */
export function samplingErrors(model: Yearly, policy: YearlyPolicy, request: Request): Record<string, number> {
  const { basis, metrics: names } = request;
  function figuresOf(batch: number): Figures {
    const firm = ofBatch(model, policy, batch);
    const kept = keeper(firm, policy)(today(firm));
    return answersOf(firm, policy, kept, basis, () => names, ROUGH_LEVEL, true).next().value.figures;
  }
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
