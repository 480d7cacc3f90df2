import type { Analysis } from "../analysis.js";

export const brownianPairAnalysis: Analysis<"brownian-pair"> = {};
