import { capitalParameter, payoutParameter, showCapital } from "../../models/yearly/scales.js";
import { requirementOf } from "../../models/yearly/year-end.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { yearlyBarrier } from "./barrier.js";
import { describeLevel, ofSurplus } from "./rule.js";

export const yearlyThreshold = defineStrategy({
  name: "threshold",
  models: ["yearly"],
  summary: "pay the surplus above a level, but at most a fixed amount a year",
  parameters: (model) => ({ level: capitalParameter(model), rate: payoutParameter(model) }),
  policy: ({ level, rate }) =>
    ofSurplus((surplus) => Math.max(0, Math.min(rate, surplus - level)), level, level + rate),
  describe({ level, rate }, show, model) {
    if (rate === 0) return "pay no dividends";
    if (level === Infinity || rate === Infinity) return describeLevel(level, show, model);
    return `pay out the surplus above ${showCapital(Math.max(level, requirementOf(model)), show, model)}, but at most ${show(rate, "money a year")}`;
  },
  contains: [{ strategy: yearlyBarrier, values: ({ level }) => ({ level: Number(level), rate: Infinity }) }],
});
