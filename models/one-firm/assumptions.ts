import type { Scenario } from "../../src/scenario/scenario.js";
import type { Assumption, Assumptions, Translation } from "../../src/study/assumptions/assumption.js";
import { discounting, earning, reinsuring } from "../../src/study/assumptions/assumption.js";
import { lawAssumptions } from "../../src/study/assumptions/laws.js";
import type { CompoundPoisson } from "./model.js";

export const PAID_AT_ONCE: Assumption = {
  topic: "settlement",
  text: "Claims are paid at once, so there is no reserve risk. Their sizes are independent, and do not inflate.",
};

export const DIFFUSING: Assumption = {
  topic: "profit",
  text: "Profit comes in many small, independent steps, so no single loss is large. It is normal, with a fixed drift and volatility.",
};

const NO_RESCUE = "The owners put in no capital, and do not bear the deficit.";

function timing(scenario: Scenario): Assumption {
  return { topic: "timing", text: `Dividends can be paid at any moment, not just once a year. ${earning(scenario)}` };
}

/** The same book with a dividend once a year. A policy curve, or a treaty priced by variance, has no match there. */
function asYearly(model: CompoundPoisson, scenario: Scenario, entry: number, dispersion: number): Translation {
  const { surplus, premium, claimRate } = model;
  const { strategy, label } = scenario.entries[entry];
  const { model: stated, strategies, ...rest } = scenario.document;
  const { reinsurance } = (strategies as { reinsurance?: object }[])[entry];
  const { interest } = stated as { interest?: number };
  const loss = { distribution: "compound", claimRate, dispersion, claims: (stated as { claims: object }).claims };
  const { score, sense } = scenario.objective;
  return {
    name: "Year by year",
    claims: "model.loss.claims",
    document: {
      ...rest,
      model: { type: "yearly", surplus, premium, interest, loss },
      // The rule's parameters mean other things once a year, so they are searched afresh.
      strategies: [{ type: strategy.name, label, reinsurance }],
      objective: { [sense]: score.weights, ...(rest.objective as object) },
    },
  };
}

export const compoundPoissonAssumptions: Assumptions<"compound-poisson"> = {
  stated: (_, scenario) => [
    ...lawAssumptions(scenario),
    PAID_AT_ONCE,
    { topic: "premium", text: "The premium is net of all expenses, comes in evenly, and never changes." },
    timing(scenario),
    { topic: "ruin", text: `The firm is ruined as soon as a claim takes its surplus below 0. ${NO_RESCUE}` },
    ...reinsuring(
      scenario.entries.some(({ attachments, terms }) => attachments.length > 0 || "reinsurerLoading" in terms),
    ),
    ...discounting(scenario),
  ],
  withDispersion: asYearly,
};

export const brownianAssumptions: Assumptions<"brownian"> = {
  stated: (_, scenario) => [
    DIFFUSING,
    timing(scenario),
    { topic: "ruin", text: `The firm is ruined as soon as its surplus touches 0. ${NO_RESCUE}` },
    ...discounting(scenario),
  ],
};
