// The covers of the year's loss that have one parameter at most.

import type { AnnualLoss } from "../../models/annual-loss/model.js";
import { defineStrategy, type Show } from "../../src/contracts/strategy.js";
import { type Lottery, NO_COVER, quotaShareCover, stopLossCover } from "../../src/reinsurance/treaty.js";
import { BUY_NONE, describeTreaty } from "../../src/reinsurance/words.js";
import { balancedRetention, retentionParameter } from "./retention.js";

/** A strategy's policy, and the words that follow from it. */
export function covering(policy: (values: Record<string, number>) => Lottery) {
  const describe = (values: Record<string, number>, show: Show, { loss }: AnnualLoss): string =>
    describeTreaty(policy(values), show, loss.max) ?? BUY_NONE;
  return { policy, describe };
}

export const none = defineStrategy({
  name: "none",
  models: ["annual-loss"],
  summary: BUY_NONE,
  parameters: () => ({}),
  ...covering(() => NO_COVER),
});

export const quotaShare = defineStrategy({
  name: "quota-share",
  models: ["annual-loss"],
  summary: "keep a share of the year's loss and cede the rest",
  parameters: () => ({ retained: { unit: "share", min: 0, max: 1 } }),
  ...covering(({ retained }) => quotaShareCover(retained)),
});

export const stopLoss = defineStrategy({
  name: "stop-loss",
  models: ["annual-loss"],
  summary: "cede the year's loss above a retention",
  parameters: (model) => ({ retention: retentionParameter(model) }),
  ...covering(({ retention }) => stopLossCover(retention)),
  starts: (model, basis) => [{ retention: balancedRetention(model, basis) }],
});
