import type { AnnualLoss } from "../../models/annual-loss/model.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { requireClaims, singleLine } from "../../src/reinsurance/book.js";
import { claimAmount } from "../../src/reinsurance/ranges.js";
import type { ExcessOfLoss } from "../../src/reinsurance/treaty.js";
import { checkLayerTerms, isIdle, NO_COVER } from "../../src/reinsurance/treaty.js";
import { BUY_NONE, describeTreaty } from "../../src/reinsurance/words.js";

function layerOf({ premium, ...terms }: Record<string, number>, { reinsurerLoading }: AnnualLoss): ExcessOfLoss {
  const { retention, limit, reinstatements, reinstatementPremium, aggregateDeductible } = terms;
  const price = premium === undefined ? { loading: reinsurerLoading } : { premium };
  return { retention, limit, reinstatements, reinstatementPremium, aggregateDeductible, price };
}

export const excessOfLoss = defineStrategy({
  name: "excess-of-loss",
  models: ["annual-loss"],
  summary: "cede each claim of a compound loss or a table of years above a retention, up to a limit",
  parameters: ({ loss }) => ({
    retention: claimAmount(singleLine(loss)),
    limit: { ...claimAmount(singleLine(loss)), default: Infinity },
  }),
  terms: {
    reinstatements: { min: 0, max: Infinity, default: Infinity },
    reinstatementPremium: { min: 0, max: Infinity, default: 0 },
    aggregateDeductible: { min: 0, max: Infinity, default: 0 },
    premium: { min: 0, max: Infinity, quoted: true },
  },
  policy(values, model) {
    const layer = layerOf(values, model);
    requireClaims(singleLine(model.loss));
    checkLayerTerms(layer);
    return isIdle(layer) && "loading" in layer.price ? NO_COVER : { ...NO_COVER, perClaim: layer };
  },
  describe: (values, show, model) => describeTreaty(layerOf(values, model), show) ?? BUY_NONE,
});
