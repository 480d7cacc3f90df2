import type { Analysis } from "../../../src/study/analysis.js";
import { treatyFigures } from "../dynamic-treaty/analysis/figures.js";
import { treatyFindings } from "../dynamic-treaty/analysis/findings.js";
import { ceilingFindings } from "./ceiling.js";
import { opening } from "./opening.js";
import { pathFigures } from "./paths.js";
import { ruinOverTime } from "./ruin-over-time.js";
import { ruinWithin } from "./ruin-within.js";

export const brownianAnalysis: Analysis<"brownian"> = {
  opening,
  ruinWithin,
  figures: (context) => [...pathFigures(context), ...ruinOverTime(context)],
};

export const compoundPoissonAnalysis: Analysis<"compound-poisson"> = {
  findings: (context) => [...treatyFindings(context), ...ceilingFindings(context)],
  opening,
  ruinWithin,
  figures: (context) => [...treatyFigures(context), ...pathFigures(context), ...ruinOverTime(context)],
};
