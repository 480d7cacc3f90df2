// A programme applied to a table of years. What a layer is hit by is found once, so a programme costs a sum of vectors.

import { memoized } from "../../numerics/memoize.js";
import type { Line } from "../book.js";
import { coversLine, keptShare } from "../programme.js";
import { type ExcessOfLoss, type Layer, netRecovery, placed, shapeKey, type YearCover } from "../treaty.js";
import type { Years } from "./joint.js";
import { sumsInLayer } from "./table.js";

/** A layer with the price of the whole of it, on which its reinstatement premiums rest. */
export interface PricedLayer {
  layer: ExcessOfLoss;
  price: number;
}

export interface Terms {
  layers: PricedLayer[];
  quotaShares: YearCover[];
  stopLosses: YearCover[];
}

/** Amounts, each with its chance. Without `weights`, they are equally likely. */
export interface Outcomes {
  values: Float64Array;
  weights?: Float64Array;
}

/** The years in which claims reach a layer, their sum in it, and each line's part of that. */
interface Hits {
  years: Int32Array;
  sums: Float64Array;
  byLine: { line: Line; sums: Float64Array }[];
}

/** Enough layers for a renewal's quotes beside today's treaties, and enough sums for its quota shares and stop-losses. */
const CACHED = { hits: 40, gross: 8, recovered: 4 };
const hitsKnown = new WeakMap<Years, Map<string, Hits>>();
const recoveredKnown = new WeakMap<Hits, Map<string, Float64Array>>();
const grossKnown = new WeakMap<Years, Map<string, Float64Array>>();

function addInto(sums: Float64Array, values: Float64Array, picks: Int32Array | undefined, factor: number): void {
  if (picks) for (let year = 0; year < sums.length; year++) sums[year] += factor * values[picks[year]];
  else for (let year = 0; year < sums.length; year++) sums[year] += factor * values[year];
}

function findHits({ count, members }: Years, layer: ExcessOfLoss): Hits {
  const lines = members.flatMap(({ table, picks }) => sumsInLayer(table, layer).map((own) => ({ ...own, picks })));
  const all = new Float64Array(count);
  for (const { sums, picks } of lines) addInto(all, sums, picks, 1);
  const places = new Int32Array(count);
  let hit = 0;
  for (let year = 0; year < count; year++) if (all[year] > 0) places[hit++] = year;
  const years = places.slice(0, hit);
  function gathered(values: Float64Array, picks?: Int32Array): Float64Array {
    const own = new Float64Array(hit);
    for (let at = 0; at < hit; at++) own[at] = values[picks ? picks[years[at]] : years[at]];
    return own;
  }
  const sums = gathered(all);
  const byLine = lines.map((own) => ({
    line: own.line,
    sums: lines.length > 1 ? gathered(own.sums, own.picks) : sums,
  }));
  return { years, sums, byLine };
}

function hitsOf(years: Years, layer: ExcessOfLoss): Hits {
  const key = `${layer.limit} xs ${layer.retention} ${JSON.stringify(layer.lines)}`;
  return memoized(hitsKnown, years, key, CACHED.hits, () => findHits(years, layer));
}

/** The mean of a function of the year's sum in a layer, which is 0 in a year without claims in it. */
export function meanOverLayer(years: Years, layer: ExcessOfLoss, of: (sum: number) => number): number {
  const hits = hitsOf(years, layer);
  let mean = 0;
  for (let at = 0; at < hits.sums.length; at++)
    mean += (years.weights?.[hits.years[at]] ?? 1 / years.count) * of(hits.sums[at]);
  return mean;
}

/** For each year that hits a layer, its net recovery. */
function netRecoveries(hits: Hits, { layer, price }: PricedLayer): Float64Array {
  return memoized(
    recoveredKnown,
    hits,
    `${shapeKey(layer)} ${layer.reinstatementPremium && price}`,
    CACHED.recovered,
    () => hits.sums.map((sum) => netRecovery(layer, price, sum)),
  );
}

/** Takes off a line's part of some recoveries, by its `own` part of the sum in the layer. */
function subtractAt(
  net: Float64Array,
  { years, sums }: Hits,
  own: Float64Array,
  recovered: Float64Array,
  factor: number,
): void {
  if (own === sums) for (let at = 0; at < years.length; at++) net[years[at]] -= factor * recovered[at];
  else for (let at = 0; at < years.length; at++) net[years[at]] -= factor * (own[at] / sums[at]) * recovered[at];
}

/** Each year's sum over the lines of a factor times what the layers leave of the line. */
export function afterLayers(years: Years, layers: PricedLayer[], factorOf: (line: Line) => number): Float64Array {
  const columns = years.members.flatMap(({ table, picks }) =>
    table.columns.map(({ line, totals }) => ({ totals, picks, factor: factorOf(line) })),
  );
  const gross = memoized(grossKnown, years, columns.map(({ factor }) => factor).join(), CACHED.gross, () => {
    const sums = new Float64Array(years.count);
    for (const { totals, picks, factor } of columns) if (factor !== 0) addInto(sums, totals, picks, factor);
    return sums;
  });
  const net = gross.slice();
  for (const priced of layers) {
    const hits = hitsOf(years, priced.layer);
    const factors = hits.byLine.map(({ line }) => factorOf(line));
    const isEven = factors.every((factor) => factor === factors[0]);
    for (const [index, { sums }] of (isEven ? [hits] : hits.byLine).entries())
      if (factors[index]) subtractAt(net, hits, sums, netRecoveries(hits, priced), factors[index]);
  }
  return net;
}

/** Each year's total of a stop-loss's lines, as the layers and quota shares leave it. */
export function subjectTo(years: Years, { layers, quotaShares }: Terms, treaty: YearCover): Float64Array {
  return afterLayers(years, layers, (line) => (coversLine(treaty, line) ? keptShare(quotaShares, line) : 0));
}

function subtractCeded(net: Float64Array, subject: Float64Array, layers: Layer[], factor = 1): void {
  for (const { from, to, share } of layers) {
    for (let year = 0; year < net.length; year++) {
      if (subject[year] > from) net[year] -= factor * share * (Math.min(subject[year], to) - from);
    }
  }
}

/** What a cover is expected to pay in each year, over the outcomes of any lottery. */
export function cededByYear(subject: Float64Array, treaty: YearCover): Float64Array {
  const ceded = new Float64Array(subject.length);
  for (const { probability, layers } of placed(treaty).covers) subtractCeded(ceded, subject, layers, -probability);
  return ceded;
}

/** The retained loss of each year. Under a lottery, a year stands once for each of its outcomes, side by side. */
export function settled(years: Years, terms: Terms): Outcomes {
  let draws = [{ chance: 1, net: afterLayers(years, terms.layers, (line) => keptShare(terms.quotaShares, line)) }];
  for (const treaty of terms.stopLosses) {
    const subject = subjectTo(years, terms, treaty);
    const covers = placed(treaty).covers.filter(({ probability }) => probability > 0);
    draws = draws.flatMap(({ chance, net }) =>
      covers.map(({ probability, layers }) => {
        const own = covers.length > 1 ? net.slice() : net;
        subtractCeded(own, subject, layers);
        return { chance: chance * probability, net: own };
      }),
    );
  }
  if (draws.length === 1) return { values: draws[0].net, weights: years.weights };
  const [values, weights] = [0, 1].map(() => new Float64Array(years.count * draws.length));
  draws.forEach(({ chance, net }, draw) => {
    for (let year = 0; year < years.count; year++) {
      values[year * draws.length + draw] = net[year];
      weights[year * draws.length + draw] = chance * (years.weights?.[year] ?? 1 / years.count);
    }
  });
  return { values, weights };
}

export function meanOf({ values, weights }: Outcomes): number {
  let [sum, total] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const weight = weights ? weights[at] : 1;
    sum += weight * values[at];
    total += weight;
  }
  return sum / total;
}
