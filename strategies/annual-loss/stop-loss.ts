import type { AnnualLoss, Layer } from "../../models/annual-loss/model.js";
import { defineStrategy, type Show } from "../../src/contracts/strategy.js";
import { BUY_NONE, balancedRetention, retentionParameter } from "./retention.js";

export function layerAbove(retention: number, limit = Infinity): Layer[] {
  return retention < Infinity ? [{ from: retention, to: retention + limit, share: 1 }] : [];
}

export function describeStopLoss(retention: number, show: Show, { loss }: AnnualLoss): string {
  if (retention >= loss.max) return BUY_NONE;
  return retention === 0 ? "cede the whole loss" : `cede the year's loss above ${show(retention, "money")}`;
}

export const stopLoss = defineStrategy({
  name: "stop-loss",
  models: ["annual-loss"],
  summary: "cede the year's loss above a retention",
  parameters: (model) => ({ retention: retentionParameter(model) }),
  policy: ({ retention }) => ({ covers: [{ probability: 1, layers: layerAbove(retention) }] }),
  describe: ({ retention }, show, model) => describeStopLoss(retention, show, model),
  starts: (model, basis) => [{ retention: balancedRetention(model, basis) }],
});
