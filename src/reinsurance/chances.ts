// How often a treaty pays, and how often all its cover is spent.

import { countsOf, noClaimExponent } from "../distributions/counts.js";
import { distribution } from "../distributions/index.js";
import { type Book, type CompoundSpec, sourcesOf } from "./book.js";
import { partsUnder, yearsUnder } from "./layer-cession.js";
import type { Net } from "./net.js";
import { coversPart } from "./programme.js";
import { chanceOfSum } from "./retained/layer-sum.js";
import { type ExcessOfLoss, isLayer, lastKink, type Treaty, type YearCover } from "./treaty.js";
import { meanOverLayer } from "./years/settle.js";
import { sampleOf } from "./years/table.js";

/** In one year. A quota share has neither, and cover without an end is never used up. */
export interface Chances {
  hit?: number;
  usedUp?: number;
}

/** Keeps a sum that is exactly on a term on its own side, however it was rounded. */
const NUDGE = 1e-7;

function layerChances(book: Book, layer: ExcessOfLoss): Chances {
  const years = yearsUnder(book, layer);
  const lines = partsUnder(book, layer).map(({ spec }) => spec as CompoundSpec);
  function reaching(least: number): number {
    if (years)
      return Math.min(
        1,
        meanOverLayer(years, layer, (sum) => Number(sum >= least)),
      );
    if (least > 0) return chanceOfSum(lines, layer, least);
    const exponents = lines.map((line) =>
      noClaimExponent(countsOf(line), line.claimRate * distribution(line.claims).survival(layer.retention)),
    );
    return -Math.expm1(-exponents.reduce((sum, exponent) => sum + exponent, 0));
  }
  const hit = reaching(layer.aggregateDeductible * (1 + NUDGE));
  return layer.reinstatements * layer.limit < Infinity
    ? { hit, usedUp: reaching(lastKink(layer) * (1 - NUDGE)) }
    : { hit };
}

/** Of the treaty at a place in a programme. */
export function chancesOf(net: Net, place: number): Chances {
  const treaty = net.programme[place];
  if (isLayer(treaty)) return layerChances(net.book, treaty);
  if (treaty.proportional) return {};
  const { survival } = net.subject(place);
  const [{ probability, layers }] = (treaty as YearCover).covers;
  const [{ from, to }] = layers;
  return {
    hit: probability * survival(from),
    ...(to < Infinity && { usedUp: probability * survival(to * (1 - NUDGE)) }),
  };
}

/** The number of years in the shortest of the tables that hold all a treaty's losses, if tables do. */
export function yearsBehind(book: Book, treaty: Treaty): number | undefined {
  const sources = sourcesOf(book).filter((source) => source.some((part) => coversPart(treaty, part)));
  const count = Math.min(...sources.map((source) => sampleOf(source)?.count ?? 0));
  return count > 0 ? count : undefined;
}
