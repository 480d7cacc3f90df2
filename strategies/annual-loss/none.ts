import { NO_COVER } from "../../src/models/annual-loss.js";
import { defineStrategy } from "../../src/models/strategy.js";
import { BUY_NONE } from "./retention.js";

export const none = defineStrategy({
  name: "none",
  models: ["annual-loss"],
  summary: BUY_NONE,
  parameters: () => ({}),
  policy: () => NO_COVER,
  describe: () => BUY_NONE,
});
