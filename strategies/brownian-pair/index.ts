import type { Strategy } from "../../src/contracts/strategy.js";
import { pairNone } from "./none.js";
import { pushBottom } from "./push-bottom.js";

export const brownianPairStrategies: Strategy[] = [pairNone, pushBottom];
