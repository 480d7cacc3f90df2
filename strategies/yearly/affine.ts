import { payoutParameter } from "../../models/yearly/scales.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { describeLevel, ofSurplus } from "./rule.js";

export const yearlyAffine = defineStrategy({
  name: "affine",
  models: ["yearly"],
  summary: "pay q × surplus + beta each year",
  parameters: (model) => ({ q: { unit: "share", min: 0, max: 1, scale: 0.05 }, beta: payoutParameter(model) }),
  policy: ({ q, beta }) => ofSurplus((surplus) => (beta < Infinity ? q * surplus + beta : surplus)),
  describe({ q, beta }, show, model) {
    if (q === 1 || beta === Infinity) return describeLevel(model.minimumCapital, show, model);
    const parts = [q > 0 && `${show(q, "share")} of the surplus`, beta > 0 && show(beta, "money")].filter(Boolean);
    return parts.length ? `pay ${parts.join(" plus ")} each year` : "pay no dividends";
  },
});
