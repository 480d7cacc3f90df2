import type { Analysis } from "../../../../src/study/analysis.js";
import { treatyFigures } from "./figures.js";
import { treatyFindings } from "./findings.js";

export const dynamicTreatyAnalysis: Analysis<"compound-poisson"> = { findings: treatyFindings, figures: treatyFigures };
