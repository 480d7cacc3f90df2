import { income } from "../../models/one-firm/model.js";
import { flowScale, surplusScale, sustainableRates, timeRate } from "../../models/one-firm/scales.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { barrierAt, describeBarrier } from "./barrier.js";

/** The affine rule of Cani (2018), chapters 4 and 5. As q grows it tends to a barrier at 0 (Remark 4.3.1). */
export const affine = defineStrategy({
  name: "affine",
  models: ["compound-poisson", "brownian"],
  summary: "pay q × surplus + beta a year",
  parameters(model, basis) {
    const flow = flowScale(model, basis);
    return {
      q: {
        unit: "a year",
        min: 0,
        max: Infinity,
        scale: timeRate(basis) / 2,
        far: (2000 * flow) / surplusScale(model, basis),
      },
      beta: { unit: "money a year", min: 0, max: Math.max(0, income(model)), scale: flow / 2 },
    };
  },
  policy: ({ q, beta }) => (q < Infinity ? { zones: [{ from: 0, rate: beta, share: q }] } : barrierAt(0)),
  starts: (model) => sustainableRates(model).map((beta) => ({ q: 0, beta })),
  describe({ q, beta }, show) {
    if (q === Infinity) return describeBarrier(0, show);
    const parts = [q > 0 && `${show(q, "share")} of the surplus a year`, beta > 0 && show(beta, "money a year")];
    return `pay ${parts.filter(Boolean).join(" plus ") || "no dividends"}`;
  },
});
