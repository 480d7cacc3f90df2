import type { Analysis, AnalysisContext } from "../../../src/study/analysis.js";
import { ceilingFindings } from "./ceiling.js";
import { pathFigures } from "./paths.js";
import { ruinOverTime } from "./ruin-over-time.js";

export const oneFirmAnalysis: Analysis<"compound-poisson" | "brownian"> = {
  findings: (context) =>
    context.model.type === "compound-poisson" ? ceilingFindings(context as AnalysisContext<"compound-poisson">) : [],
  figures: (context) => [...pathFigures(context), ...ruinOverTime(context)],
};
