import type { Assumptions } from "../../src/study/assumptions/assumption.js";
import { showNumber } from "../../src/study/format.js";
import { DIFFUSING } from "../one-firm/assumptions.js";

export const brownianPairAssumptions: Assumptions<"brownian-pair"> = {
  stated: ({ correlation }) => [
    DIFFUSING,
    {
      topic: "dependence",
      text: `The two firms' profits have a correlation of ${showNumber(correlation)}, in bad years as in good ones.`,
    },
    { topic: "transfers", text: "Transfers are free and gradual: no firm hands over a lump sum." },
    {
      topic: "ruin",
      text: "A firm is ruined when its surplus touches 0. It pays no dividends, so the risk lies in the early years.",
    },
  ],
};
