import { capitalParameter, showCapital } from "../../models/yearly/scales.js";
import { requirementOf } from "../../models/yearly/year-end.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { yearlyBarrier } from "./barrier.js";
import { describeLevel } from "./rule.js";

export const payoutRatio = defineStrategy({
  name: "payout-ratio",
  models: ["yearly"],
  summary: "pay a share of the year's profit while the surplus stays above a floor, and all surplus above a level",
  parameters(model) {
    const level = capitalParameter(model);
    return { level, floor: { ...level, kinks: [], smallKinks: [] }, ratio: { unit: "share", min: 0, max: 2 } };
  },
  policy({ ratio, floor, level }) {
    return {
      dividend: ({ surplus, profit }) => Math.max(0, Math.min(ratio * profit, surplus - floor), surplus - level),
      reads: ["surplus", "profit"],
      knots: [
        { surplus: 0, profit: 1, at: 0 },
        ...[floor, level].flatMap((at) => [
          { surplus: 1, profit: 0, at },
          { surplus: 1, profit: -ratio, at },
        ]),
      ],
    };
  },
  describe({ ratio, floor, level }, show, model) {
    if (ratio === 0 || floor >= level) return describeLevel(level, show, model);
    const kept =
      floor > requirementOf(model) ? ` as far as the surplus stays above ${showCapital(floor, show, model)}` : "";
    const top =
      level < Infinity
        ? `, and all surplus above ${showCapital(Math.max(level, requirementOf(model)), show, model)}`
        : "";
    return `pay ${show(ratio, "share")} of each year's profit${kept}${top}`;
  },
  contains: [
    {
      strategy: yearlyBarrier,
      values: ({ level }, model) => [
        { ratio: 0, floor: requirementOf(model), level: Number(level) },
        { floor: Number(level), level: Number(level) },
      ],
    },
  ],
});
