import { bestRule, capitalParameter, roughLaw, showRatio } from "../../models/yearly/scales.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { describeLevel, ofSurplus } from "./rule.js";

export const yearlyBarrier = defineStrategy({
  name: "barrier",
  models: ["yearly"],
  summary: "pay out all surplus above a level",
  parameters: (model) => ({ level: capitalParameter(model) }),
  policy: ({ level }) => ofSurplus((surplus) => Math.max(0, surplus - level), level),
  describe: ({ level }, show, model) => describeLevel(level, show, model),
  motto: ({ level }, _, { capitalRequirement: required }) =>
    required && level < Infinity ? `hold solvency at ${showRatio(Math.max(1, level / required))}` : undefined,
  // A smooth law has one peak, which the scan finds.
  starts: (model, basis) =>
    roughLaw(model).lumpy ? (bestRule(model, basis)?.levels ?? []).map((level) => ({ level })) : [],
});
