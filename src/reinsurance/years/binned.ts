import { NO_ATOMS } from "../../distributions/atoms.js";
import { distribution } from "../../distributions/index.js";
import { firstIndex } from "../../numerics/first-index.js";
import type { LossLaw } from "../retained/of-year.js";
import { meanOf, type Outcomes } from "./settle.js";

/** At this many mean deviations from the mean, the cells are four times as wide as there. */
const GRADING = 6;
/** 1 − 0.9 falls just short of a tenth, yet the 90% quantile of ten values is the ninth. */
const ROUNDING = 1e-12;

function extentOf({ values }: Outcomes, mean: number): { least: number; most: number; deviation: number } {
  let [least, most, sum] = [Infinity, -Infinity, 0];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < least) least = value;
    if (value > most) most = value;
    sum += Math.abs(value - mean);
  }
  return { least, most, deviation: sum / values.length };
}

/**
 * The law of many years without sorting them. Each of the `cells` spreads its chance evenly about its own mean, so the
 * survival function and the stop-loss transform are exact at the cells' edges. Quantiles are exact everywhere.
 */
export function binnedLoss(outcomes: Outcomes, cells: number): LossLaw {
  const { values, weights } = outcomes;
  const mean = meanOf(outcomes);
  const { least, most, deviation } = extentOf(outcomes, mean);
  if (least === most) return distribution({ kind: "empirical", values: [least] });
  const [half, reach] = [cells / 2, GRADING * deviation];
  const cellOf = (x: number): number => (half + (half * (x - mean)) / (Math.abs(x - mean) + reach)) | 0;
  const edgeOf = (cell: number): number =>
    Math.max(least, Math.min(most, mean + (reach * (cell - half)) / Math.max(0, half - Math.abs(cell - half))));

  /** The chance of each cell and all above it, and their part of the mean of the amount less `mean`. */
  const [chances, moments] = [new Float64Array(cells + 2), new Float64Array(cells + 2)];
  for (let at = 0; at < values.length; at++) {
    const cell = cellOf(values[at]);
    const weight = weights ? weights[at] : 1;
    chances[cell] += weight;
    moments[cell] += weight * (values[at] - mean);
  }
  const [lows, highs] = [new Float64Array(cells + 1), new Float64Array(cells + 1)];
  for (let cell = cells; cell >= 0; cell--) {
    const centre = chances[cell] > 0 ? mean + moments[cell] / chances[cell] : edgeOf(cell);
    const radius = Math.max(0, Math.min(centre - edgeOf(cell), edgeOf(cell + 1) - centre));
    lows[cell] = centre - radius;
    highs[cell] = centre + radius;
    chances[cell] += chances[cell + 1];
    moments[cell] += moments[cell + 1];
  }
  const total = chances[0];
  const shareAbove = (cell: number, x: number): number =>
    x >= highs[cell] ? 0 : x <= lows[cell] ? 1 : (highs[cell] - x) / (highs[cell] - lows[cell]);

  function quantile(probability: number): number {
    const tail = (1 - probability) * (1 + ROUNDING) * total;
    if (tail >= total * (1 - 1e-9)) return least;
    const cell = firstIndex(cells + 1, (at) => chances[at + 1] <= tail);
    const within: number[] = [];
    for (let at = 0; at < values.length; at++) if (cellOf(values[at]) === cell) within.push(at);
    let beyond = chances[cell + 1];
    for (const at of within.sort((a, b) => values[b] - values[a])) {
      beyond += weights ? weights[at] : 1;
      if (beyond > tail) return values[at];
    }
    return values[within[within.length - 1]];
  }

  return {
    mean,
    atoms: NO_ATOMS,
    quantile,
    survival(x) {
      if (x < least || x >= most) return Number(x < least);
      const cell = cellOf(x);
      return (chances[cell + 1] + (chances[cell] - chances[cell + 1]) * shareAbove(cell, x)) / total;
    },
    stopLoss(x) {
      if (x <= least || x >= most) return Math.max(0, mean - x);
      const cell = cellOf(x);
      const own = shareAbove(cell, x) * ((Math.max(x, lows[cell]) + highs[cell]) / 2 - x);
      return (moments[cell + 1] - (x - mean) * chances[cell + 1] + (chances[cell] - chances[cell + 1]) * own) / total;
    },
  };
}
