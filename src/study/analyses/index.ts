import type { ModelType } from "../../models/model.js";
import type { Analysis } from "./analysis.js";
import { annualLossAnalysis } from "./annual-loss/index.js";
import { brownianPairAnalysis } from "./brownian-pair/index.js";
import { dynamicTreatyAnalysis } from "./dynamic-treaty/index.js";
import { groupAnalysis } from "./group/index.js";
import { oneFirmAnalysis } from "./one-firm/index.js";
import { sharedClaimsAnalysis } from "./shared-claims/index.js";

const ANALYSES: Record<ModelType, unknown[]> = {
  "compound-poisson": [dynamicTreatyAnalysis, oneFirmAnalysis],
  brownian: [oneFirmAnalysis],
  "annual-loss": [annualLossAnalysis],
  "compound-poisson-group": [groupAnalysis],
  "brownian-pair": [brownianPairAnalysis],
  "shared-claims": [sharedClaimsAnalysis],
};

export function analysesOf(type: ModelType): Analysis[] {
  return ANALYSES[type] as Analysis[];
}
