import type { Strategy } from "../../src/contracts/strategy.js";
import { boundedStopLoss } from "./bounded-stop-loss.js";
import { excessOfLoss } from "./excess-of-loss.js";
import { none, quotaShare, stopLoss } from "./plain.js";
import { randomizedStopLoss } from "./randomized-stop-loss.js";

export const annualLossStrategies: Strategy[] = [
  none,
  randomizedStopLoss,
  stopLoss,
  boundedStopLoss,
  quotaShare,
  excessOfLoss,
];
