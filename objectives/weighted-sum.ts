import type { Score } from "../src/contracts/objective.js";

/**
 * The score Σ weight × metric. A metric of weight 0 is left out, so that it may be infinite.
 *
 * @example weightedSum({ dividends: 1, capitalCost: -1 }).score({ dividends: 12, capitalCost: 2 }) // 10
 */
export function weightedSum(weights: Record<string, number>): Score {
  const terms = Object.entries(weights).filter(([, weight]) => weight !== 0);
  const name = terms
    .map(
      ([metric, weight]) =>
        `${weight < 0 ? "−" : "+"} ${Math.abs(weight) === 1 ? "" : `${Math.abs(weight)} × `}${metric}`,
    )
    .join(" ")
    .replace(/^\+ /, "");
  return {
    name,
    metrics: Object.keys(weights),
    weights,
    score: (metrics) => terms.reduce((sum, [metric, weight]) => sum + weight * metrics[metric], 0),
  };
}
