import type { Analysis } from "../analysis.js";

export const groupAnalysis: Analysis<"compound-poisson-group"> = {};
