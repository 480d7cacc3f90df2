import type { Strategy } from "../../src/models/strategy.js";

export const brownianPairStrategies: Strategy[] = [];
