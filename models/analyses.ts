import type { ModelType } from "../src/contracts/model.js";
import type { Analysis } from "../src/study/analysis.js";
import { annualLossAnalysis } from "./annual-loss/analysis/index.js";
import { brownianPairAnalysis } from "./brownian-pair/analysis/index.js";
import { groupAnalysis } from "./capital-exchange/analysis/index.js";
import { oneFirmAnalysis } from "./one-firm/analysis/index.js";
import { dynamicTreatyAnalysis } from "./one-firm/dynamic-treaty/analysis/index.js";
import { sharedClaimsAnalysis } from "./shared-claims/analysis/index.js";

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
