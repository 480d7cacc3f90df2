import { defineStrategy } from "../../src/contracts/strategy.js";

export const none = defineStrategy({
  name: "none",
  models: ["compound-poisson", "brownian"],
  summary: "pay no dividends",
  parameters: () => ({}),
  policy: () => ({ zones: [] }),
  describe: () => "pay no dividends",
});
