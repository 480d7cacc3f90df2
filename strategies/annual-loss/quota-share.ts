import { defineStrategy } from "../../src/contracts/strategy.js";
import { BUY_NONE } from "./retention.js";

export const quotaShare = defineStrategy({
  name: "quota-share",
  models: ["annual-loss"],
  summary: "keep a share of the year's loss and cede the rest",
  parameters: () => ({ retained: { unit: "share", min: 0, max: 1 } }),
  policy: ({ retained }) => ({
    covers: [{ probability: 1, layers: [{ from: 0, to: Infinity, share: 1 - retained }] }],
  }),
  describe({ retained }, show) {
    if (retained === 1) return BUY_NONE;
    return retained === 0 ? "cede the whole loss" : `keep ${show(retained, "share")} of the loss and cede the rest`;
  },
});
