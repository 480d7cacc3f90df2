import type { Analysis } from "../analysis.js";

export const oneFirmAnalysis: Analysis<"compound-poisson" | "brownian"> = {};
