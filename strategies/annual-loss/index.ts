import type { Strategy } from "../../src/contracts/strategy.js";
import { boundedStopLoss } from "./bounded-stop-loss.js";
import { excessOfLoss } from "./excess-of-loss.js";
import { none } from "./none.js";
import { quotaShare } from "./quota-share.js";
import { randomizedStopLoss } from "./randomized-stop-loss.js";
import { stopLoss } from "./stop-loss.js";

export const annualLossStrategies: Strategy[] = [
  none,
  randomizedStopLoss,
  stopLoss,
  boundedStopLoss,
  quotaShare,
  excessOfLoss,
];
