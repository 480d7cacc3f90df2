import type { Strategy } from "../../src/models/strategy.js";

export const dynamicTreatyStrategies: Strategy[] = [];
