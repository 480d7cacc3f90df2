import { gammaAbove, normalCdf } from "../../numerics/special.js";
import { counted, rounded } from "../../wording.js";
import type { Check, FitOptions } from "./check.js";
import type { YearCount } from "./frequency.js";
import { fitTrend, type Trend } from "./frequency.js";

export interface CountsAssessment {
  /** The sample variance of the yearly counts over their mean. */
  dispersion?: number;
  /** `significant` at the 1% level. A scenario then takes its rate and its dispersion. */
  trend?: Trend & { significant: boolean };
  checks: Check[];
}

/** The level of the tests, kept low so that a warning means something. */
const LEVEL = 0.01;

function chance(probability: number): string {
  return probability < 0.001 ? "p < 0.001" : `p = ${probability.toFixed(3)}`;
}

/** Fisher's index of dispersion. */
function dispersionCheck(dispersion: number, years: number, trend: Trend | undefined, options: FitOptions): Check {
  const p = gammaAbove((years - 1) / 2, (dispersion * (years - 1)) / 2);
  const ratio = `their variance is ${rounded(dispersion, 3)} times their mean (${chance(p)})`;
  if (p >= LEVEL) return { topic: "dispersion", holds: true, text: `The yearly counts may be Poisson: ${ratio}.` };
  const about = trend ? `, and ${rounded(trend.dispersion, 3)} times about their trend` : "";
  const remedy = options.dispersedModel ? `; ${options.dispersedModel} allows for the dispersion` : "";
  const text = `The yearly counts are too dispersed for a Poisson model: ${ratio}${about}. Poisson counts understate the risk of a bad year${remedy}.`;
  return { topic: "dispersion", holds: false, text };
}

/** The score test for a log-linear trend. */
function trendCheck(yearly: YearCount[], mean: number, chiSquare: number, trend: Trend | undefined): Check {
  const years = yearly.length;
  const squares = (years * (years * years - 1)) / 12;
  const slope = yearly.reduce((sum, { count }, index) => sum + (index - (years - 1) / 2) * count, 0) / squares;
  // Scatter about the line beyond Poisson's would otherwise pass for a trend.
  const scatter = years > 3 ? Math.max(1, (chiSquare - (slope ** 2 * squares) / mean) / (years - 2)) : 1;
  const p = 2 * normalCdf(-Math.abs(slope) * Math.sqrt(squares / (mean * scatter)));
  if (p >= LEVEL) return { topic: "trend", holds: true, text: `The yearly counts show no clear trend (${chance(p)}).` };
  const rates = trend
    ? ` Their average is ${rounded(mean, 3)}, and a log-linear fit puts the last year's rate at ${rounded(trend.claimRate, 3)}.`
    : "";
  const text = `The yearly counts have a trend: they ${slope > 0 ? "rise" : "fall"} by about ${rounded(Math.abs(slope), 2)} a year (${chance(p)}), to ${yearly[years - 1].count} in ${yearly[years - 1].year}.${rates}${slope < 0 ? " Check that the last years' claims have all been reported." : ""}`;
  return { topic: "trend", holds: false, text };
}

function gapChecks(yearly: YearCount[], mean: number): Check[] {
  const years = yearly.length;
  const blank = yearly.filter(({ count }) => count === 0);
  if (!((blank.length && years * Math.exp(-mean) < LEVEL) || (blank.length > years / 2 && mean > 1))) return [];
  const text = `No claim falls in ${counted(blank.length, "year")} between ${yearly[0].year} and ${yearly[years - 1].year}, the first being ${blank[0].year}. Look for a mistyped date or a gap in the records.`;
  return [{ topic: "gap", holds: false, text }];
}

/** Holds the counts of whole, consecutive years against one Poisson rate. */
export function assessCounts(yearly: YearCount[], options: FitOptions = {}): CountsAssessment {
  const years = yearly.length;
  const mean = yearly.reduce((sum, { count }) => sum + count, 0) / years;
  if (years < 2 || mean === 0) return { checks: [] };
  const chiSquare = yearly.reduce((sum, { count }) => sum + (count - mean) ** 2, 0) / mean;
  const [dispersion, trend] = [chiSquare / (years - 1), fitTrend(yearly)];
  const ofTrend = years > 2 ? [trendCheck(yearly, mean, chiSquare, trend)] : [];
  const significant = ofTrend.some(({ holds }) => !holds);
  return {
    dispersion,
    trend: trend && { ...trend, significant },
    checks: [
      dispersionCheck(dispersion, years, significant ? trend : undefined, options),
      ...ofTrend,
      ...gapChecks(yearly, mean),
    ],
  };
}
