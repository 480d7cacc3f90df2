// Which lines make a bad year: each one's mean over the years around a quantile of the whole, its Euler share.

import { distribution } from "../distributions/index.js";
import { risingOrder } from "../numerics/rising-order.js";
import { type Line, sourcesOf } from "./book.js";
import type { CoveredBook } from "./draw-year.js";
import { coversLine, keptShare } from "./programme.js";
import { type Years, yearsOf } from "./years/joint.js";
import { afterLayers, cededByYear, meanOf, subjectTo, type Terms } from "./years/settle.js";

/** A line's loss in a usual year and in a bad one. A gain is a negative loss. */
export interface LineShare {
  line: string;
  mean: number;
  bad: number;
}

/** The years that count as around a quantile: those whose tail is within this share of its tail. */
const WINDOW = 0.5;

/**
 * Each year's retained loss of one line. A stop-loss's expected recovery goes to its lines by how far each is above its
 * mean, so that a large, steady line is not credited with what a storm has caused.
 */
function retainedByLine(years: Years, terms: Terms, lines: Line[]): (line: Line) => Float64Array {
  const before = (line: Line) =>
    afterLayers(years, terms.layers, (other) => (other.name === line.name ? keptShare(terms.quotaShares, line) : 0));
  function excessOf(values: Float64Array): Float64Array {
    const mean = meanOf({ values, weights: years.weights });
    // In a year in which no line is above its mean, they share by their means.
    return values.map((amount) => Math.max(amount - mean, 1e-12 * Math.abs(mean)));
  }
  const reliefs = terms.stopLosses.map((treaty) => {
    const ceded = cededByYear(subjectTo(years, terms, treaty), treaty);
    const excess = new Float64Array(years.count);
    for (const line of lines.filter((one) => coversLine(treaty, one)))
      for (const [year, amount] of excessOf(before(line)).entries()) excess[year] += amount;
    return { treaty, shares: ceded.map((amount, year) => amount && amount / excess[year]) };
  });
  return (line) => {
    const own = before(line);
    const relief = reliefs.find(({ treaty }) => coversLine(treaty, line));
    return relief ? excessOf(own).map((excess, year) => own[year] - excess * relief.shares[year]) : own;
  };
}

/** The part of each year's chance that lies in the window around a tail. */
function windowAround(totals: Float64Array, { weights, count }: Years, tail: number): Float64Array {
  const within = new Float64Array(count);
  const order = risingOrder(totals);
  for (let rank = count - 1, beyond = 0; rank >= 0 && beyond < (1 + WINDOW) * tail; rank--) {
    const next = beyond + (weights?.[order[rank]] ?? 1 / count);
    within[order[rank]] = Math.max(0, Math.min(next, (1 + WINDOW) * tail) - Math.max(beyond, (1 - WINDOW) * tail));
    beyond = next;
  }
  return within;
}

/**
 * Each line's retained loss in a usual year, and in the year that is exceeded with the chance `tail`. The lines'
 * excesses over their means are scaled to add up to that of the `quantile`, which is known more precisely.
 */
export function lineShares({ book, ...terms }: CoveredBook, tail: number, quantile: number): LineShare[] {
  const years = yearsOf(
    book,
    sourcesOf(book),
    terms.layers.map(({ layer }) => layer),
  );
  const retained = retainedByLine(years, terms, book.lines);
  const totals = new Float64Array(years.count);
  for (const line of book.lines) for (const [year, amount] of retained(line).entries()) totals[year] += amount;
  const weights = windowAround(totals, years, tail);
  const gross = retainedByLine(years, { layers: [], quotaShares: [], stopLosses: [] }, book.lines);
  const found = book.lines.map((line) => {
    const values = retained(line);
    // The law's own mean takes the place of the drawn years'.
    const known = (line.isResult ? -1 : 1) * distribution(line.spec).mean * keptShare(terms.quotaShares, line);
    const drift = known - keptShare(terms.quotaShares, line) * meanOf({ values: gross(line), weights: years.weights });
    return {
      line: line.name,
      mean: meanOf({ values, weights: years.weights }) + drift,
      bad: meanOf({ values, weights }),
    };
  });
  const [mean, bad] = (["mean", "bad"] as const).map((key) => found.reduce((sum, share) => sum + share[key], 0));
  const factor = bad > mean ? (quantile - mean) / (bad - mean) : 1;
  return found.map((share) => ({ ...share, bad: share.mean + factor * (share.bad - share.mean) }));
}
