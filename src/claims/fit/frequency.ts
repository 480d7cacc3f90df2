import { gammaAbove, normalCdf } from "../../numerics/special.js";
import { counted, rounded } from "../../wording.js";
import { type Day, yearOf } from "../table/date.js";

export interface YearCount {
  year: number;
  count: number;
}

/** The level of the tests, kept low so that a warning means something. */
const LEVEL = 0.01;

/** The counted claims in each calendar year from the first date to the last. Days of 0 are unknown. */
export function yearlyCounts(days: Int32Array, counts: (index: number) => boolean): YearCount[] {
  const byYear = new Map<number, number>();
  days.forEach((day, index) => {
    if (day > 0) byYear.set(yearOf(day), (byYear.get(yearOf(day)) ?? 0) + Number(counts(index)));
  });
  const [first, last] = [Math.min(...byYear.keys()), Math.max(...byYear.keys())];
  const years = Array.from({ length: byYear.size && last - first + 1 }, (_, index) => first + index);
  return years.map((year) => ({ year, count: byYear.get(year) ?? 0 }));
}

/** The share of its year that has passed at the start and at the end of a day, or of a month without its day. */
function partOfYear(day: Day): [number, number] {
  const [month, date] = [Math.floor(day / 100) % 100, day % 100];
  if (month === 0) return [0, 1];
  return [(month - 1 + Math.max(0, date - 1) / 31) / 12, (month - 1 + (date || 31) / 31) / 12];
}

/** The parts of the first and the last year that lie outside the dates, where chance cannot explain them. */
export function uncoveredEnds(days: Int32Array, years: number): [number, number] {
  let [first, last, known] = [Infinity, 0, 0];
  for (const day of days) {
    if (day === 0) continue;
    first = Math.min(first, day);
    last = Math.max(last, day);
    known++;
  }
  // Claims that are all dated 1 January or 31 December carry a year, and no more.
  if (days.every((day) => day === 0 || day % 10_000 === first % 10_000)) return [0, 0];
  const unlikely = (gap: number): number => (gap > 1 / 11 && Math.exp((-gap * known) / years) < LEVEL / 2 ? gap : 0);
  return [unlikely(partOfYear(first)[0]), unlikely(1 - partOfYear(last)[1])];
}

function chance(probability: number): string {
  return probability < 0.001 ? "p < 0.001" : `p = ${probability.toFixed(3)}`;
}

/** Fisher's index of dispersion, and the score test for a log-linear trend, against counts of one Poisson rate. */
export function poissonWarnings(yearly: YearCount[]): string[] {
  const years = yearly.length;
  const mean = yearly.reduce((sum, { count }) => sum + count, 0) / years;
  if (years < 2 || mean === 0) return [];
  const warnings: string[] = [];
  const chiSquare = yearly.reduce((sum, { count }) => sum + (count - mean) ** 2, 0) / mean;
  const dispersed = gammaAbove((years - 1) / 2, chiSquare / 2);
  if (dispersed < LEVEL) {
    warnings.push(
      `The yearly counts are too dispersed for a Poisson model: their variance is ${rounded(chiSquare / (years - 1), 2)} times their mean (${chance(dispersed)}). The model will understate the risk of a bad year.`,
    );
  }
  const squares = (years * (years * years - 1)) / 12;
  const slope = yearly.reduce((sum, { count }, index) => sum + (index - (years - 1) / 2) * count, 0) / squares;
  // Scatter about the line beyond Poisson's would otherwise pass for a trend.
  const scatter = years > 3 ? Math.max(1, (chiSquare - (slope ** 2 * squares) / mean) / (years - 2)) : 1;
  const trending = 2 * normalCdf(-Math.abs(slope) * Math.sqrt(squares / (mean * scatter)));
  if (years > 2 && trending < LEVEL) {
    warnings.push(
      `The yearly counts have a trend: they ${slope > 0 ? "rise" : "fall"} by about ${rounded(Math.abs(slope), 2)} a year (${chance(trending)}), to ${yearly[years - 1].count} in ${yearly[years - 1].year}. The claim rate is their average, and may not be next year's.`,
    );
  }
  const blank = yearly.filter(({ count }) => count === 0);
  if ((blank.length && years * Math.exp(-mean) < LEVEL) || (blank.length > years / 2 && mean > 1)) {
    warnings.push(
      `No claim falls in ${counted(blank.length, "year")} between ${yearly[0].year} and ${yearly[years - 1].year}, the first being ${blank[0].year}. Look for a mistyped date or a gap in the records.`,
    );
  }
  return warnings;
}
