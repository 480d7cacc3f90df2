// Plots of a file that the report's own plots of claims do not cover.
import { range } from "d3";
import type { ClaimsFit } from "../../src/claims/fit-claims.js";
import type { Distribution } from "../../src/distributions/distribution.js";
import type { LineFigure, Series } from "../../src/study/figures/figure.js";

const STEPS = 120;
/** More years than this are a simulation's, and a dot for each shows nothing. */
const MOST_YEARS = 200;

/** The claims of each whole year, against their average and any trend. */
export function countsFigure({ yearlyCounts = [], partialYears = [], trend }: ClaimsFit): LineFigure[] {
  const whole = yearlyCounts.filter(({ year }) => !partialYears.includes(year));
  if (whole.length < 2 || whole.length > MOST_YEARS) return [];
  const first = whole[0].year;
  const mean = whole.reduce((sum, { count }) => sum + count, 0) / whole.length;
  const over = (countIn: (year: number) => number): Series["points"] =>
    whole.map(({ year }) => [year - first + 1, countIn(year)]);
  const series: Series[] = [
    { label: "observed", style: "dots", points: whole.map(({ year, count }) => [year - first + 1, count]) },
    { label: "average", style: "dashed", points: over(() => mean) },
  ];
  if (trend?.significant) {
    series.push({
      label: "trend",
      points: over((year) => trend.claimRate * (1 + trend.growth) ** (year - trend.year)),
    });
  }
  return [
    {
      kind: "lines",
      id: "yearly-counts",
      title: "The number of claims each year",
      caption: `Poisson counts would stay within about ${Number((2 * Math.sqrt(mean)).toPrecision(2))} of their average in 19 years of 20.`,
      x: { label: first > 1 ? `Year, where 1 is ${first}` : "Year", unit: "number" },
      y: { label: "Claims", unit: "number" },
      series,
    },
  ];
}

/** Amounts with the chance of one at least as bad, down to the worst. */
function worstCases(law: Distribution, lowIsBad: boolean): Series["points"] {
  const { values, weights } = law.atoms;
  const order = lowIsBad ? range(values.length) : range(values.length - 1, -1, -1);
  const points: Series["points"] = [];
  let [chance, next] = [0, 0];
  for (const at of order) {
    chance += weights[at];
    if (chance <= next) continue;
    points.push([values[at], Math.min(1, chance)]);
    next = chance * 10 ** (4 / STEPS);
  }
  return points;
}

export function yearsFigure(law: Distribution, areResults: boolean): LineFigure {
  return {
    kind: "lines",
    id: "bad-years",
    title: "How bad a year can be",
    caption: "The chance of a year at least this bad. The file allows none worse than its worst.",
    x: { label: areResults ? "Result" : "Loss", unit: "money" },
    y: { label: "Chance", unit: "share", log: true },
    series: [{ label: "the file's years", points: worstCases(law, areResults) }],
  };
}

export function eventsFigure(law: Distribution, rate: number): LineFigure {
  const points: Series["points"] = worstCases(law, false).map(([loss, share]) => [loss, -Math.expm1(-rate * share)]);
  return {
    kind: "lines",
    id: "occurrence-exceedance",
    title: "Occurrence exceedance",
    caption: "The chance that a year holds an event with at least this loss.",
    x: { label: "Loss", unit: "money", log: true },
    y: { label: "Chance in a year", unit: "share", log: true },
    series: [{ label: "the file's events", points }],
  };
}
