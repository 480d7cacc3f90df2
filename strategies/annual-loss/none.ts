import { NO_COVER } from "../../models/annual-loss/model.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { BUY_NONE } from "./retention.js";

export const none = defineStrategy({
  name: "none",
  models: ["annual-loss"],
  summary: BUY_NONE,
  parameters: () => ({}),
  policy: () => NO_COVER,
  describe: () => BUY_NONE,
});
