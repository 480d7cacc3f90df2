import { type Assumptions, discounting } from "../../src/study/assumptions/assumption.js";
import { lawAssumptions } from "../../src/study/assumptions/laws.js";
import { PAID_AT_ONCE } from "../one-firm/assumptions.js";

export const groupAssumptions: Assumptions<"compound-poisson-group"> = {
  stated: (_, scenario) => [
    {
      topic: "dependence",
      text: "The firms' claims are independent. If they share catastrophes, an exchange gains less than is shown.",
    },
    ...lawAssumptions(scenario),
    PAID_AT_ONCE,
    { topic: "transfers", text: "Transfers are free, immediate and never repaid. The surplus earns nothing." },
    { topic: "ruin", text: "A firm is ruined when a claim takes its surplus below 0. Its partners do not rescue it." },
    ...discounting(scenario),
  ],
};
