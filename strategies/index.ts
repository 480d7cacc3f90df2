import type { Strategy } from "../src/contracts/strategy.js";
import { annualLossStrategies } from "./annual-loss/index.js";
import { brownianPairStrategies } from "./brownian-pair.js";
import { groupStrategies } from "./capital-exchange.js";
import { dividendStrategies } from "./dividends/index.js";
import { dynamicTreatyStrategies } from "./dynamic-treaty/index.js";
import { sharedClaimsStrategies } from "./shared-claims.js";
import { yearlyStrategies } from "./yearly/index.js";

export const STRATEGIES: Strategy[] = [
  ...dividendStrategies,
  ...dynamicTreatyStrategies,
  ...yearlyStrategies,
  ...annualLossStrategies,
  ...groupStrategies,
  ...brownianPairStrategies,
  ...sharedClaimsStrategies,
];
