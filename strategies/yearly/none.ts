import { defineStrategy } from "../../src/contracts/strategy.js";
import { ofSurplus } from "./rule.js";

export const yearlyNone = defineStrategy({
  name: "none",
  models: ["yearly"],
  summary: "pay no dividends",
  parameters: () => ({}),
  policy: () => ofSurplus(() => 0),
  describe: () => "pay no dividends",
});
