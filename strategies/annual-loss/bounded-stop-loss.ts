import { defineStrategy } from "../../src/contracts/strategy.js";
import { stopLossCover } from "../../src/reinsurance/treaty.js";
import { covering, stopLoss } from "./plain.js";
import { balancedRetention, grossVar, limitParameter, retentionParameter } from "./retention.js";

/** Under VaR the best layer ends at the loss's own VaR (Cani 2018, equation 3.31), where the profit has a kink. */
export const boundedStopLoss = defineStrategy({
  name: "bounded-stop-loss",
  models: ["annual-loss"],
  summary: "cede the year's loss above a retention, up to a limit",
  parameters: (model) => ({ retention: retentionParameter(model), limit: limitParameter(model) }),
  ...covering(({ retention, limit }) => stopLossCover(retention, limit)),
  starts(model, basis) {
    const retention = balancedRetention(model, basis);
    return [Math.max(0, grossVar(model) - retention), Infinity].map((limit) => ({ retention, limit }));
  },
  contains: [{ strategy: stopLoss, values: ({ retention }) => ({ retention: retention as number, limit: Infinity }) }],
  ridges: (model) => [
    { parameter: "limit", value: ({ retention }) => grossVar(model) - retention },
    { parameter: "retention", value: ({ limit }) => grossVar(model) - limit },
  ],
});
