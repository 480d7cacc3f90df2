// The years of several sources together. Each takes the year of its own table that has the rank which the copula gives
// it (Iman and Conover 1982), so a year's claims stay together, and every programme meets the same years.

import { distribution } from "../../distributions/index.js";
import { sumOfSpecs } from "../../distributions/sum-law.js";
import { firstIndex } from "../../numerics/first-index.js";
import { identity, memoized } from "../../numerics/memoize.js";
import { risingOrder } from "../../numerics/rising-order.js";
import type { Book, Source } from "../book.js";
import { coversPart } from "../programme.js";
import type { ExcessOfLoss } from "../treaty.js";
import { DRAWN, ranksOf } from "./copula.js";
import { drawnPool, listingKey } from "./pool.js";
import { isListed, listedTable, sourceKey, type YearTable } from "./table.js";

export interface Years extends Pick<YearTable, "count" | "weights"> {
  /** With `picks`, the year of its table that each joint year takes. */
  members: { table: YearTable; picks?: Int32Array }[];
  /** Otherwise they are a user's own table, and exact. */
  isDrawn: boolean;
}

/** The rarest stratum has about so many years for each batch. Strata grow by a factor, up to the widest. */
const STRATA = { leastYears: 4, growth: 1.25, widest: 1 / 64 };
/** Keeps an atom on the same side of a stratum's edge, however its sum was rounded. */
const NUDGE = 1e-9;
const CACHED = { pools: 2, picks: 2, years: 16 };

/** The years of a list, by its own quantile function. */
function picksFromList({ count, weights, columns }: YearTable, ranks: Float64Array): Int32Array {
  const totals = new Float64Array(count);
  for (const column of columns) for (let year = 0; year < count; year++) totals[year] += column.totals[year];
  const order = risingOrder(totals);
  let reached = 0;
  const chances = weights && Float64Array.from(order, (year) => (reached += weights[year]));
  const picks = new Int32Array(ranks.length);
  for (let year = 0; year < picks.length; year++) {
    const rank = ranks[year];
    picks[year] =
      order[
        chances ? firstIndex(count - 1, (at) => chances[at] > rank) : Math.min(count - 1, Math.floor(rank * count))
      ];
  }
  return picks;
}

/** Bands of a source's total loss, narrow in both tails: the upper edge of each but the last, and the chance up to it. */
function strataOf(source: Source, years: number): { edges: number[]; chances: number[] } {
  const sum = sumOfSpecs(source.map(({ spec }) => spec));
  const law = distribution(source[0].line.isResult ? { kind: "negated", of: sum } : sum);
  const least = (STRATA.leastYears * DRAWN.batches) / years;
  const tails: number[] = [];
  for (let tail = least, width = least; tail < 0.5 - width / 2; tail += width) {
    tails.push(tail, 1 - tail);
    width = Math.max(least, Math.min(STRATA.widest, width * STRATA.growth));
  }
  const edges = [...new Set(tails.map(law.tailQuantile))].sort((a, b) => a - b).map((x) => x + NUDGE * Math.abs(x));
  return { edges, chances: edges.map(law.cdf) };
}

/**
 * The years of a drawn pool, taken from each stratum as often as the law says, and not as often as the pool happens to
 * hold them. A stratum's years are dealt out among the batches, which keeps those independent.
 */
function picksFromPool(source: Source, { count, columns: [{ totals }] }: YearTable, ranks: Float64Array): Int32Array {
  const { edges, chances } = strataOf(source, count);
  const strata: number[][] = Array.from({ length: edges.length + 1 }, () => []);
  for (let year = 0; year < count; year++) strata[countBelow(edges, totals[year])].push(year);
  // A stratum is empty only if it has next to no chance.
  const filled = strata.map(
    (_, at) =>
      strata.findLast((years, other) => other <= at && years.length) ?? strata.find((years) => years.length) ?? [],
  );
  const picks = new Int32Array(ranks.length);
  const next = new Int32Array(strata.length);
  for (let batch = 0, year = 0; batch < DRAWN.batches; batch++) {
    next.fill(batch);
    for (const end = year + DRAWN.years / DRAWN.batches; year < end; year++) {
      const stratum = countBelow(chances, ranks[year]);
      const years = filled[stratum];
      if (next[stratum] >= years.length) next[stratum] = batch % years.length;
      picks[year] = years[next[stratum]];
      next[stratum] += DRAWN.batches;
    }
  }
  return picks;
}

/** How many of some rising edges lie below an amount. It is asked millions of times, and so calls nothing. */
function countBelow(edges: number[], amount: number): number {
  let low = 0;
  for (let high = edges.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (edges[middle] < amount) low = middle + 1;
    else high = middle;
  }
  return low;
}

const pools = new WeakMap<object, Map<string, YearTable>>();
const picked = new WeakMap<YearTable, Map<string, Int32Array>>();
const joint = new WeakMap<Book, Map<string, Years>>();

function tableOf({ seed }: Book, source: Source, layers: ExcessOfLoss[]): YearTable {
  if (isListed(source)) return listedTable(source);
  const own = layers.filter((layer) => source.some((part) => coversPart(layer, part)));
  const retention = Math.min(...own.map((layer) => layer.retention));
  const key = `${sourceKey(source)} ${listingKey(source, retention)} ${seed}`;
  return memoized(pools, source[0].spec, key, CACHED.pools, () => drawnPool(source, retention, DRAWN.years, seed));
}

export function mustBeDrawn(sources: Source[]): boolean {
  return sources.length > 1 || !isListed(sources[0]);
}

/** The years of some sources, with the claims that some layers need. */
export function yearsOf(book: Book, sources: Source[], layers: ExcessOfLoss[]): Years {
  const tables = sources.map((source) => tableOf(book, source, layers));
  return memoized(joint, book, tables.map(identity).join(), CACHED.years, () => {
    const [{ count, weights }] = tables;
    if (!mustBeDrawn(sources)) return { count, weights, members: [{ table: tables[0] }], isDrawn: false };
    const members = tables.map((table, index) => {
      const source = sources[index];
      const { key, ranks } = ranksOf(book, source);
      const pick = () => (isListed(source) ? picksFromList(table, ranks()) : picksFromPool(source, table, ranks()));
      return { table, picks: memoized(picked, table, key, CACHED.picks, pick) };
    });
    return { count: DRAWN.years, members, isDrawn: true };
  });
}
