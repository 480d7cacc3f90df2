import type { Strategy } from "../../src/contracts/strategy.js";
import { yearlyAffine } from "./affine.js";
import { yearlyBand } from "./band.js";
import { yearlyBarrier } from "./barrier.js";
import { yearlyNone } from "./none.js";
import { payoutRatio } from "./payout-ratio.js";
import { yearlyThreshold } from "./threshold.js";

export const yearlyStrategies: Strategy[] = [
  yearlyNone,
  yearlyBarrier,
  yearlyAffine,
  yearlyThreshold,
  yearlyBand,
  payoutRatio,
];
