import type { Assumptions } from "../../src/study/assumptions/assumption.js";
import { lawAssumptions } from "../../src/study/assumptions/laws.js";
import { PAID_AT_ONCE } from "../one-firm/assumptions.js";

export const sharedClaimsAssumptions: Assumptions<"shared-claims"> = {
  stated: (_, scenario) => [
    ...lawAssumptions(scenario),
    PAID_AT_ONCE,
    {
      topic: "business",
      text: "Neither firm has any other business, and each keeps its loading whatever its share. The share never changes.",
    },
    {
      topic: "ruin",
      text: "A firm is ruined when a claim takes its surplus below 0. It pays no dividends and earns no interest.",
    },
  ],
};
