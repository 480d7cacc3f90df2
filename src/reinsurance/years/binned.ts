import { NO_ATOMS } from "../../distributions/atoms.js";
import { distribution } from "../../distributions/index.js";
import { firstIndex } from "../../numerics/first-index.js";
import type { LossLaw } from "../retained/of-year.js";
import type { Outcomes } from "./settle.js";

/** At this many mean deviations from the centre, the cells are four times as wide as there. */
const GRADING = 6;
/** 1 − 0.9 falls just short of a tenth, yet the 90% quantile of ten values is the ninth. */
const ROUNDING = 1e-12;

/** The cells are laid out by so many of the years at most. */
const SAMPLED = 2048;
/** Amounts within this share of each other differ by rounding. */
const ALIKE = 1e-9;

/** Where the amounts lie and how widely, roughly. */
function layoutOf(values: Float64Array): { centre: number; deviation: number } {
  const stride = Math.ceil(values.length / SAMPLED);
  let [sum, count, deviations] = [0, 0, 0];
  for (let at = 0; at < values.length; at += stride, count++) sum += values[at];
  const centre = sum / count;
  for (let at = 0; at < values.length; at += stride) deviations += Math.abs(values[at] - centre);
  // Under a full cover, all but a few of the years may be alike.
  if (deviations < ALIKE * count * Math.abs(centre) || deviations === 0) {
    for (let at = 0; at < values.length; at++) deviations = Math.max(deviations, Math.abs(values[at] - centre));
  }
  return { centre, deviation: deviations / count };
}

/** One pass over the years: the cell of each, and each cell's chance and its part of the mean of the amount less `centre`. */
function tallied({ values, weights }: Outcomes, cells: number, centre: number, reach: number) {
  const [chances, moments] = [new Float64Array(cells + 2), new Float64Array(cells + 2)];
  const places = new Uint16Array(values.length);
  const half = cells / 2;
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    const offset = value - centre;
    const cell = (half + (half * offset) / (Math.abs(offset) + reach)) | 0;
    const weight = weights ? weights[at] : 1;
    if (value < least) least = value;
    if (value > most) most = value;
    places[at] = cell;
    chances[cell] += weight;
    moments[cell] += weight * offset;
  }
  return { chances, moments, places, least, most };
}

/**
 * The law of many years without sorting them. Each of the `cells` spreads its chance evenly about its own mean, so the
 * survival function and the stop-loss transform are exact at the cells' edges. Quantiles are exact everywhere.
 */
export function binnedLoss(outcomes: Outcomes, cells: number): LossLaw {
  const { values, weights } = outcomes;
  const { centre, deviation } = layoutOf(values);
  if (deviation === 0) return distribution({ kind: "empirical", values: [values[0]] });
  const [half, reach] = [cells / 2, GRADING * deviation];
  const { chances, moments, places, least, most } = tallied(outcomes, cells, centre, reach);
  if (least === most) return distribution({ kind: "empirical", values: [least] });
  const cellOf = (x: number): number => (half + (half * (x - centre)) / (Math.abs(x - centre) + reach)) | 0;
  const edgeOf = (cell: number): number =>
    Math.max(least, Math.min(most, centre + (reach * (cell - half)) / Math.max(0, half - Math.abs(cell - half))));

  // From here on, a cell's chance and moment hold those of all the cells above it.
  const [lows, highs] = [new Float64Array(cells + 1), new Float64Array(cells + 1)];
  for (let cell = cells; cell >= 0; cell--) {
    if (chances[cell] > 0) {
      const middle = centre + moments[cell] / chances[cell];
      const radius = Math.max(0, Math.min(middle - edgeOf(cell), edgeOf(cell + 1) - middle));
      lows[cell] = middle - radius;
      highs[cell] = middle + radius;
    }
    chances[cell] += chances[cell + 1];
    moments[cell] += moments[cell + 1];
  }
  const total = chances[0];
  const mean = centre + moments[0] / total;
  const shareAbove = (cell: number, x: number): number =>
    x >= highs[cell] ? 0 : x <= lows[cell] ? 1 : (highs[cell] - x) / (highs[cell] - lows[cell]);

  function quantile(probability: number): number {
    const tail = (1 - probability) * (1 + ROUNDING) * total;
    if (tail >= total * (1 - 1e-9)) return least;
    const cell = firstIndex(cells + 1, (at) => chances[at + 1] <= tail);
    const within: number[] = [];
    for (let at = places.indexOf(cell); at >= 0; at = places.indexOf(cell, at + 1)) within.push(at);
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
      return (moments[cell + 1] - (x - centre) * chances[cell + 1] + (chances[cell] - chances[cell + 1]) * own) / total;
    },
  };
}
