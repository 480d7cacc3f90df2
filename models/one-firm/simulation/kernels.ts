import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { discountedFlows } from "./discounted.js";
import { eventualRuin } from "./eventual-ruin.js";
import { ruinByHorizon, ruinByYear } from "./horizon.js";
import { timeToRuin } from "./lifetime.js";
import { yearlyDividends } from "./yearly.js";

export const oneFirmKernels: Kernel[] = [
  discountedFlows,
  eventualRuin,
  ruinByHorizon,
  ruinByYear,
  timeToRuin,
  yearlyDividends,
];
