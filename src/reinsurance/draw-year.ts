// Years drawn one at a time from the raw laws, and settled treaty by treaty. No grid or stratum enters, so a simulation
// on these years is a second opinion on the solver.

import { countSampler, countsOf } from "../distributions/counts.js";
import { definitionOf } from "../distributions/definitions.js";
import { Random } from "../numerics/random.js";
import { indexSampler, type Sampler } from "../numerics/random-variates.js";
import { risingOrder } from "../numerics/rising-order.js";
import { batchSampler, oneByOne, sampler } from "../solvers/monte-carlo/sampler.js";
import { type Book, type CompoundSpec, isCompound, isOfClaims, partsOf, type Source, sourcesOf } from "./book.js";
import { coversLine, keptShare } from "./programme.js";
import { cededOf, type ExcessOfLoss, inLayer, netRecovery, placed } from "./treaty.js";
import { copulaOf } from "./years/copula.js";
import type { Terms } from "./years/settle.js";
import { listedTable, sumsInLayer } from "./years/table.js";

/** A book and its treaties as plain data. */
export interface CoveredBook extends Terms {
  book: Book;
}

/** The expected draws of one year, as a measure of work. */
export function drawsPerYear(book: Book): number {
  return partsOf(book).reduce((sum, { spec }) => sum + (isCompound(spec) ? spec.claimRate : 1), 1);
}

/** From this many claims a year on, they are drawn in batches, of at most so many. */
const BATCH = { worth: 16, most: 1024 };
/** The years that are reordered together for a copula: each time afresh, or once and for all. */
const REORDERED = { fresh: 4096, fixed: 2 ** 15 };

/** Adds a draw to a year, which holds for each line in turn its total and then its sum in each layer. */
type Draw = (random: Random, year: Float64Array) => void;

function claimsDraw(spec: CompoundSpec, at: number, layers: { layer: ExcessOfLoss; at: number }[]): Draw {
  const count = countSampler(countsOf(spec));
  const fill = (spec.claimRate >= BATCH.worth ? batchSampler : oneByOne)(spec.claims);
  const amounts = new Float64Array(BATCH.most);
  const lowest = Math.min(...layers.map(({ layer }) => layer.retention));
  function add(year: Float64Array, drawn: number): void {
    let total = 0;
    for (let claim = 0; claim < drawn; claim++) {
      const amount = amounts[claim];
      total += amount;
      if (amount > lowest) for (const own of layers) year[own.at] += inLayer(own.layer, amount);
    }
    year[at] += total;
  }
  return (random, year) => {
    for (let left = count(random); left > 0; left -= BATCH.most) {
      const drawn = Math.min(left, BATCH.most);
      fill(random, amounts, drawn);
      add(year, drawn);
    }
  };
}

function sourceDraws({ book, layers }: CoveredBook, source: Source): Draw[] {
  const startOf = (name: string): number => book.lines.findIndex((line) => line.name === name) * (1 + layers.length);
  function tableDraw(parts: Source): Draw {
    const table = listedTable(parts);
    const columns = [
      ...table.columns.map(({ line, totals }) => ({ at: startOf(line.name), values: totals })),
      ...layers.flatMap(({ layer }, index) =>
        sumsInLayer(table, layer).map(({ line, sums }) => ({ at: startOf(line.name) + 1 + index, values: sums })),
      ),
    ];
    const drawYear = indexSampler(table.weights ?? new Float64Array(table.count).fill(1));
    return (random, year) => {
      const drawn = drawYear(random);
      for (const { at, values } of columns) year[at] += values[drawn];
    };
  }
  if (source.some(({ line }) => line !== source[0].line)) return [tableDraw(source)];
  return source.map((part): Draw => {
    const { line, spec } = part;
    const at = startOf(line.name);
    const own = layers.flatMap(({ layer }, index) => (coversLine(layer, line) ? { layer, at: at + 1 + index } : []));
    if (isCompound(spec)) {
      const isListed = own.length > 0 || (spec.claimRate >= BATCH.worth && !definitionOf(spec.claims).sumSampler);
      if (isListed) return claimsDraw(spec, at, own);
    } else if (own.length > 0 && isOfClaims(spec)) return tableDraw([part]);
    const [draw, sign] = [sampler(spec), line.isResult ? -1 : 1];
    return (random, year) => {
      year[at] += sign * draw(random);
    };
  });
}

/** Fills `years` afresh with the correlated lines, lined up by the ranks of correlated normals (Iman and Conover 1982). */
function reorderer(covered: CoveredBook, years: Float64Array, year: Float64Array): (random: Random) => void {
  const { book, layers } = covered;
  const { sources, root } = copulaOf(book);
  const [count, width] = [years.length / year.length, 1 + layers.length];
  const draws = sources.map((source) => sourceDraws(covered, source));
  const normals = sources.map(() => new Float64Array(count));
  const [own, totals, scores] = [count * width, count, count].map((size) => new Float64Array(size));
  function place(random: Random, row: number): void {
    const start = book.lines.indexOf(sources[row][0].line) * width;
    for (let drawn = 0; drawn < count; drawn++) {
      for (let at = 0; at < width; at++) year[start + at] = 0;
      for (const draw of draws[row]) draw(random, year);
      for (let at = 0; at < width; at++) own[drawn * width + at] = year[start + at];
      totals[drawn] = year[start];
      normals[row][drawn] = random.normal();
      scores[drawn] = 0;
      for (let column = 0; column <= row; column++) scores[drawn] += root[row][column] * normals[column][drawn];
    }
    const [from, to] = [risingOrder(totals), risingOrder(scores)];
    for (let rank = 0; rank < count; rank++) {
      for (let at = 0; at < width; at++) years[to[rank] * year.length + start + at] = own[from[rank] * width + at];
    }
  }
  return (random) => {
    for (const row of sources.keys()) place(random, row);
  };
}

/** It comes first, and sets the whole year. */
function copulaDraw(covered: CoveredBook, width: number, fresh: boolean): Draw {
  const count = fresh ? REORDERED.fresh : REORDERED.fixed;
  const years = new Float64Array(count * width);
  const fill = reorderer(covered, years, new Float64Array(width));
  let left = 0;
  return (random, year) => {
    if (left === 0) {
      fill(fresh ? random : new Random(`${covered.book.seed}/reordered`));
      left = count;
    }
    const start = width * (fresh ? --left : Math.floor(random.uniform() * count));
    for (let at = 0; at < width; at++) year[at] = years[start + at];
  };
}

/**
 * Draws a year's retained loss. Correlated lines are drawn many years at a time. Unless those are `fresh`, they are drawn
 * once and then picked from, which keeps two rules on the same years, at the price of a small bias.
 */
export function yearSampler(covered: CoveredBook, fresh = true): Sampler {
  const { book, layers, quotaShares, stopLosses } = covered;
  const width = 1 + layers.length;
  const year = new Float64Array(book.lines.length * width);
  const { sources: tied } = copulaOf(book);
  const draws = [
    ...(tied.length > 0 ? [copulaDraw(covered, year.length, fresh)] : []),
    ...sourcesOf(book).flatMap((source) => (tied.includes(source) ? [] : sourceDraws(covered, source))),
  ];
  const kept = book.lines.map((line) => keptShare(quotaShares, line));
  const covers = stopLosses.map((treaty) => ({
    starts: book.lines.flatMap((line, index) => (coversLine(treaty, line) ? index * width : [])),
    outcomes: placed(treaty).covers,
    pick: indexSampler(treaty.covers.map(({ probability }) => probability)),
  }));
  return (random) => {
    for (let at = 0; at < year.length; at++) year[at] = 0;
    for (let index = 0; index < draws.length; index++) draws[index](random, year);
    for (let index = 1; index < width; index++) {
      let sum = 0;
      for (let at = index; at < year.length; at += width) sum += year[at];
      if (sum === 0) continue;
      const { layer, price } = layers[index - 1];
      const perUnit = netRecovery(layer, price, sum) / sum;
      for (let at = index; at < year.length; at += width) year[at - index] -= perUnit * year[at];
    }
    let loss = 0;
    for (let line = 0; line < kept.length; line++) {
      year[line * width] *= kept[line];
      loss += year[line * width];
    }
    for (const { starts, outcomes, pick } of covers) {
      let subject = 0;
      for (const at of starts) subject += year[at];
      const ceded = cededOf(outcomes[outcomes.length > 1 ? pick(random) : 0].layers, subject);
      // Only a single loss has two such covers, and the second applies to what the first leaves.
      year[starts[0]] -= ceded;
      loss -= ceded;
    }
    return loss;
  };
}
