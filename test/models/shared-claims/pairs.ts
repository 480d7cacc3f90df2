import { optimize, parseScenario } from "../../../index.js";

export const EXPONENTIAL = { distribution: "exponential", mean: 1 };

/** Each firm is [surplus, loading]. Without `retained`, the share is searched. */
export function pair(insurer, reinsurer, retained, claims: object = EXPONENTIAL) {
  const firms = [insurer, reinsurer].map(([surplus, loading]) => ({ surplus, loading }));
  return {
    model: { type: "shared-claims", claimRate: 2, claims, firms },
    strategies: [retained === undefined ? "quota-share" : { type: "quota-share", retained }],
  };
}

export const solve = (document, options = {}) => optimize(parseScenario(document), options);
export const ruinOf = (document, options = {}) => solve(document, options).results[0].metrics.ruinProbability;
