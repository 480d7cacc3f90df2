import type { Strategy } from "../../src/contracts/strategy.js";
import { affine } from "./affine.js";
import { band } from "./band.js";
import { barrier } from "./barrier.js";
import { none } from "./none.js";
import { threshold } from "./threshold.js";

export const dividendStrategies: Strategy[] = [none, barrier, affine, threshold, band];
