import type { Analysis } from "../analysis.js";

export const annualLossAnalysis: Analysis<"annual-loss"> = {};
