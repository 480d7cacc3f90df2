import { optimize, parseScenario } from "../../../../index.js";

export const list = (...values: number[]) => ({ distribution: "empirical", values });
export const EXPONENTIAL = { distribution: "exponential", mean: 1 };

/** One firm, given as [surplus, loading, claimRate]. */
export function book(
  [surplus, loading, claimRate]: number[],
  claims: object,
  discount: number,
  strategies,
  objective?,
) {
  const model = { type: "compound-poisson", surplus, loading, claimRate, claims };
  return { model, discount, strategies, objective, metrics: ["dividends"] };
}

export const most = (maximize, subjectTo?) => ({ maximize, subjectTo });

export function resultsOf(document: object, options = {}) {
  return optimize(parseScenario(document), options).results;
}
