import { findRoot } from "../../numerics/roots.js";
import { yearOf } from "../table/date.js";

export interface YearCount {
  year: number;
  count: number;
}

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

/** A log-linear Poisson fit to yearly counts. */
export interface Trend {
  /** The fitted rate in the last year. */
  claimRate: number;
  year: number;
  /** The share by which the rate changes in a year. */
  growth: number;
  /** Pearson's statistic about the fit, over its degrees of freedom. */
  dispersion: number;
}

/** The logarithm of a yearly change beyond any count's. */
const STEEPEST = 30;

/** Undefined for fewer than three years, and when all the claims fall in the first or in the last. */
export function fitTrend(yearly: YearCount[]): Trend | undefined {
  const last = yearly.length - 1;
  const total = yearly.reduce((sum, { count }) => sum + count, 0);
  const centre = yearly.reduce((sum, { count }, index) => sum + index * count, 0) / total;
  if (last < 2 || !(centre > 0 && centre < last)) return undefined;
  function ratesAt(slope: number): number[] {
    const weights = yearly.map((_, index) => Math.exp(slope * (slope > 0 ? index - last : index)));
    const sum = weights.reduce((all, weight) => all + weight, 0);
    return weights.map((weight) => (total * weight) / sum);
  }
  // The likelihood is largest where the fitted counts have the observed total and the observed mean year.
  const gap = (slope: number): number => ratesAt(slope).reduce((sum, rate, index) => sum + (index - centre) * rate, 0);
  const slope = findRoot(gap, -STEEPEST, STEEPEST, 1e-14);
  const rates = ratesAt(slope);
  const pearson = rates.reduce((sum, rate, index) => sum + (rate && (yearly[index].count - rate) ** 2 / rate), 0);
  return {
    claimRate: rates[last],
    year: yearly[last].year,
    growth: Math.expm1(slope),
    dispersion: pearson / (last - 1),
  };
}
