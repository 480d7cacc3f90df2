import { parseScenario, type Scenario } from "../../../index.js";

export const ALL_TREATIES = ["none", "stop-loss", "randomized-stop-loss", "bounded-stop-loss", "quota-share"].map(
  (type) => ({ type }),
);

/** A scenario on the terms of the examples in Cani (2018), chapter 3, unless `model` or `rest` says otherwise. */
export function annual(loss: object, strategies: object[], model: object = {}, rest: object = {}): Scenario {
  return parseScenario({
    model: { type: "annual-loss", loss, loading: 0.1, reinsurerLoading: 0.2, confidence: 0.95, ...model },
    costOfCapital: 0.07,
    strategies,
    ...rest,
  });
}

export function compoundOf(claimRate: number, claims: object): object {
  return { distribution: "compound", claimRate, claims };
}
