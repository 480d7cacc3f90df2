import { optimize, parseScenario } from "../../../../index.js";

export const EXPONENTIAL = { distribution: "exponential", mean: 1 };
export const MOST_SURPLUS = { maximize: "discountedSurplus" };
export const LEAST_RUIN = { minimize: "ruinProbability" };

/** A scenario with one dynamic treaty, by default on the book of Table 2.4 in Cani (2018). */
export function book(type, reinsurerLoading, objective, model = {}, rest = {}) {
  return {
    model: { type: "compound-poisson", surplus: 2, loading: 0.5, claimRate: 1, claims: EXPONENTIAL, ...model },
    discount: 0.01,
    strategies: [{ type: `dynamic-${type}`, reinsurerLoading }],
    objective,
    metrics: Object.values(objective).filter((goal) => typeof goal === "string"),
    ...rest,
  };
}

export const solve = (document, options = {}) => optimize(parseScenario(document), options);
export const resultOf = (document, options = {}) => solve(document, options).results[0];

/** The policy curve at a surplus, by a straight line between its points. */
export function retentionAt({ policy }, surplus) {
  const next = policy.findIndex((point) => point.surplus > surplus);
  const [left, right] = [policy[next - 1], policy[next]];
  if (left.retention === right.retention) return left.retention;
  return (
    left.retention + ((right.retention - left.retention) * (surplus - left.surplus)) / (right.surplus - left.surplus)
  );
}
