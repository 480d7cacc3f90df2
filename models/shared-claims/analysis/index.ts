import type { Analysis } from "../../../src/study/analysis.js";
import { shareFigures } from "./figures.js";
import { agreementFindings } from "./findings.js";

export const sharedClaimsAnalysis: Analysis<"shared-claims"> = { findings: agreementFindings, figures: shareFigures };
