import type { Analysis } from "../analysis.js";

export const dynamicTreatyAnalysis: Analysis<"compound-poisson"> = {};
