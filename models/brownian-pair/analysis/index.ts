import type { Analysis } from "../../../src/study/analysis.js";
import { pairFigures } from "./figures.js";
import { pairFindings } from "./findings.js";

export const brownianPairAnalysis: Analysis<"brownian-pair"> = { findings: pairFindings, figures: pairFigures };
