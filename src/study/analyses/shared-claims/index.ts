import type { Analysis } from "../analysis.js";

export const sharedClaimsAnalysis: Analysis<"shared-claims"> = {};
