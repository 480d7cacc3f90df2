import { ruinByHorizons } from "../../../src/study/advice/early-ruin.js";
import type { Analysis } from "../../../src/study/analysis.js";
import type { Opening } from "../../../src/study/results.js";
import { jackknife } from "../book.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { roughLaw } from "../scales.js";
import { keeper, tieOf, today } from "../year-end.js";
import { multipleFindings, walkAwayFindings } from "./capital.js";
import { ceilingFindings } from "./ceiling.js";
import { fanFigures, ruinFigure, ruleFigure } from "./figures.js";
import { quotesOf } from "./treaties.js";

function opening(model: Yearly, policy: YearlyPolicy): Opening[] {
  const keep = keeper(model, policy);
  const kept = keep(today(model));
  if (Number.isNaN(kept)) return [];
  const { surplus, minimumCapital, recapitalization: fresh } = model;
  const { scale, mean } = roughLaw(model);
  const goodYear = Math.max(0, mean) + scale;
  const later = keep({ surplus: kept + goodYear, profit: goodYear, lastDividend: surplus - kept, year: 1 });
  const rescued = fresh !== undefined && fresh.target - fresh.limit < minimumCapital;
  const windsUp =
    !rescued && Math.max(kept, later) <= minimumCapital + tieOf(model) && roughLaw(model).below(-tieOf(model)) > 0;
  return [{ dividend: Math.max(0, surplus - kept), injection: Math.max(0, kept - surplus), windsUp }];
}

export const yearlyAnalysis: Analysis<"yearly"> = {
  opening,
  ruinWithin: ruinByHorizons,
  findings: (context) => [...ceilingFindings(context), ...multipleFindings(context), ...walkAwayFindings(context)],
  quotes: quotesOf,
  jackknife,
  figures: (context) => [...ruleFigure(context), ...ruinFigure(context), ...fanFigures(context)],
};
