import type { Outcome } from "../../../src/contracts/engine.js";
import type { Estimate, Method } from "../../../src/contracts/estimate.js";

export interface Solved {
  value: number;
  error: number;
}

/** Products on the way to a larger value may overflow. */
const LARGEST = 1e290;

/** Puts a computed value among the metrics, within the range that the metric can have. */
export function record(outcome: Outcome, metric: string, { value, error }: Solved, method: Method): void {
  let estimate: Estimate = {
    value: Math.min(/ruin/i.test(metric) ? 1 : Infinity, Math.max(0, value)),
    error,
    method,
  };
  if (metric === "lifetime" && !(Math.abs(value) < LARGEST)) {
    estimate = { value: Infinity, error: 0, method };
    outcome.warnings?.push(`The lifetime is finite, but above ${LARGEST} years, and is shown as infinite.`);
  }
  outcome.metrics[metric] = estimate;
}
