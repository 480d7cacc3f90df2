import { bestRule, capitalParameter, roughLaw, teethNear } from "../../models/yearly/scales.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { describeLevel, ofSurplus } from "./rule.js";

export const yearlyBarrier = defineStrategy({
  name: "barrier",
  models: ["yearly"],
  summary: "pay out all surplus above a level",
  parameters: (model) => ({ level: capitalParameter(model) }),
  policy: ({ level }) => ofSurplus((surplus) => Math.max(0, surplus - level), level),
  describe: ({ level }, show, model) => describeLevel(level, show, model),
  starts(model, basis) {
    // A smooth law has one peak, which the scan finds.
    if (!roughLaw(model).lumpy) return [];
    const levels = bestRule(model, basis)?.levels ?? [];
    return [...levels, ...levels.slice(-1).flatMap((top) => teethNear(model, top))].map((level) => ({ level }));
  },
});
