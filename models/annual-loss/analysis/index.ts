import type { Analysis } from "../../../src/study/analysis.js";
import { findings } from "./findings.js";
import { loadingFigure } from "./loading-figure.js";
import { profitMaps } from "./profit-map.js";
import { retainedFigure } from "./retained-figure.js";

export const annualLossAnalysis: Analysis<"annual-loss"> = {
  findings,
  sharesPaths: true,
  fineMaps: true,
  figures: (context) => [...retainedFigure(context), ...profitMaps(context), ...loadingFigure(context)],
};
