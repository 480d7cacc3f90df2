import type { Estimate } from "../../../src/contracts/estimate.js";

export const QUANTITIES = ["dividends", "lifetime", "capitalCost", "discountedLifetime"] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** A group's metric: a quantity summed over some firms, numbered from 0. */
export interface Payoff {
  metric: string;
  quantity: Quantity;
  firms: number[];
}

export function payoffOf(metric: string, firmCount: number): Payoff {
  const quantity = QUANTITIES.find((name) => metric.startsWith(name));
  if (!quantity) throw new RangeError(`a group has no metric "${metric}"`);
  const all = Array.from({ length: firmCount }, (_, firm) => firm);
  return { metric, quantity, firms: metric === quantity ? all : [Number(metric.slice(quantity.length)) - 1] };
}

/** The names of a quantity's metrics for each firm. */
export function firmMetrics(quantity: Quantity, firmCount: number): string[] {
  return Array.from({ length: firmCount }, (_, firm) => `${quantity}${firm + 1}`);
}

/** The sum of estimates by one deterministic method. */
export function sumOf(parts: Estimate[]): Estimate {
  return parts.reduce((sum, { value, error, method }) => ({
    value: sum.value + value,
    error: sum.error + error,
    method: method === "exact" ? sum.method : method,
  }));
}
