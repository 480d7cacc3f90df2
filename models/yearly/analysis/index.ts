import { ruinByHorizons } from "../../../src/study/advice/early-ruin.js";
import type { Analysis } from "../../../src/study/analysis.js";
import type { Opening } from "../../../src/study/results.js";
import { jackknife, yearsInTables } from "../book.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { Motion } from "../motion.js";
import { outlookOf } from "../outlook/index.js";
import { roughLaw } from "../scales.js";
import { keeper, tieOf, today } from "../year-end.js";
import { multipleFindings, recapitalizationFindings, reliefWarnings } from "./capital.js";
import { ceilingFindings } from "./ceiling.js";
import { ruinFigure, ruleFigure } from "./figures.js";
import { badYearOf, leftOutFindings } from "./lines.js";
import { shortfallFindings } from "./shortfall.js";
import { quotesOf } from "./treaties.js";

/** A firm without spare capital is wound up if a year ends it this often. One that seldom makes a loss lives on. */
const WINDING_UP = 0.1;

function opening(model: Yearly, policy: YearlyPolicy): Opening[] {
  const keep = keeper(model, policy);
  const kept = keep(today(model));
  if (Number.isNaN(kept)) return [];
  const { surplus, minimumCapital, recapitalization: fresh } = model;
  const { scale, mean } = roughLaw(model);
  const goodYear = Math.max(0, mean) + scale;
  const later = keep({ surplus: kept + goodYear, profit: goodYear, lastDividend: surplus - kept, year: 1 });
  const rescued = fresh !== undefined && fresh.target - fresh.limit < minimumCapital;
  const fatal = roughLaw(model).below(new Motion(model).result(minimumCapital, minimumCapital) - tieOf(model));
  const windsUp = !rescued && Math.max(kept, later) <= minimumCapital + tieOf(model) && fatal >= WINDING_UP;
  return [{ dividend: Math.max(0, surplus - kept), injection: Math.max(0, kept - surplus), windsUp }];
}

export const yearlyAnalysis: Analysis<"yearly"> = {
  opening,
  ruinWithin: ruinByHorizons,
  findings: (context) => [
    ...ceilingFindings(context),
    ...multipleFindings(context),
    ...recapitalizationFindings(context),
  ],
  reportFindings: leftOutFindings,
  remedies: shortfallFindings,
  warnings: reliefWarnings,
  outlook: outlookOf,
  quotes: quotesOf,
  jackknife,
  tableYears: (model) => Math.min(...yearsInTables(model)),
  badYear: badYearOf,
  figures: (context) => [...ruinFigure(context), ...ruleFigure(context)],
};
