import { defineStrategy } from "../../src/contracts/strategy.js";
import { BUY_NONE, balancedRetention, grossVar, limitParameter, retentionParameter } from "./retention.js";
import { describeStopLoss, layerAbove, stopLoss } from "./stop-loss.js";

/** Under VaR the best layer ends at the loss's own VaR (Cani 2018, equation 3.31), where the profit has a kink. */
export const boundedStopLoss = defineStrategy({
  name: "bounded-stop-loss",
  models: ["annual-loss"],
  summary: "cede the year's loss above a retention, up to a limit",
  parameters: (model) => ({ retention: retentionParameter(model), limit: limitParameter(model) }),
  policy: ({ retention, limit }) => ({ covers: [{ probability: 1, layers: layerAbove(retention, limit) }] }),
  describe({ retention, limit }, show, model) {
    if (limit === 0) return BUY_NONE;
    const cover = describeStopLoss(retention, show, model);
    if (retention + limit >= model.loss.max) return cover;
    return `${retention === 0 ? "cede the year's loss" : `${cover},`} up to a limit of ${show(limit, "money")}`;
  },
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
