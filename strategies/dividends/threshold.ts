import { income } from "../../models/one-firm/model.js";
import { flowScale, levelParameter, surplusScale, sustainableRates } from "../../models/one-firm/scales.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { barrier, barrierAt, describeBarrier } from "./barrier.js";

/** A rate near the mean profit is best from a low level: none, or up to a few times the surplus scale. */
const STARTING_SCALES = [0, 1.5, 4];

/** As its rate grows, a threshold tends to a barrier at the same level. */
export const threshold = defineStrategy({
  name: "threshold",
  models: ["compound-poisson", "brownian"],
  summary: "pay at a fixed rate while the surplus is at or above a level",
  parameters(model, basis) {
    const flow = flowScale(model, basis);
    return {
      // Under a finite rate the value does not jump at a claim's size, and the barrier's own search has the rest.
      level: { ...levelParameter(model, basis), smallKinks: undefined },
      rate: { unit: "money a year", min: 0, max: Infinity, scale: flow, far: Math.max(100 * flow, 2 * income(model)) },
    };
  },
  policy: ({ level, rate }) =>
    level < Infinity && rate < Infinity ? { zones: [{ from: level, rate }] } : barrierAt(level),
  starts: (model, basis) =>
    sustainableRates(model).flatMap((rate) =>
      STARTING_SCALES.map((scales) => ({ level: scales * surplusScale(model, basis), rate })),
    ),
  contains: [{ strategy: barrier, values: ({ level }) => ({ level: level as number, rate: Infinity }) }],
  describe({ level, rate }, show) {
    if (level === Infinity || rate === Infinity) return describeBarrier(level, show);
    if (rate === 0) return "pay no dividends";
    return `pay ${show(rate, "money a year")}${level > 0 ? ` while the surplus is at least ${show(level, "money")}` : ""}`;
  },
});
