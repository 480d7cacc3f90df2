import type { Strategy } from "../../src/models/strategy.js";

export const annualLossStrategies: Strategy[] = [];
