// What a layer is expected to pay: by formula on compound laws, and else from a table of years.

import { memoized } from "../numerics/memoize.js";
import { hasAggregateTerms } from "./blocks.js";
import { type Book, isCompound, type Part, partsOf, sourcesOf } from "./book.js";
import { type Account, accountOf, type Cession } from "./price.js";
import { coversPart } from "./programme.js";
import { compoundCession, expectedSum } from "./retained/layer-sum.js";
import { type ExcessOfLoss, isIdle, recoveries, reinstated, shapeKey, treatyKey } from "./treaty.js";
import { type Years, yearsOf } from "./years/joint.js";
import { meanOverLayer } from "./years/settle.js";
import { isListed, listedTable, meanOverYears, sumsInLayer } from "./years/table.js";

const CACHED = 64;

export function partsUnder(book: Book, layer: ExcessOfLoss): Part[] {
  return partsOf(book).filter((part) => coversPart(layer, part));
}

/** The years that show what a layer's claims add up to; none where its claims are those of independent compound laws. */
export function yearsUnder(book: Book, layer: ExcessOfLoss): Years | undefined {
  const parts = partsUnder(book, layer);
  const correlated = book.correlations.flatMap(({ between }) => between);
  const tied = new Set(parts.map(({ line }) => line.name).filter((name) => correlated.includes(name)));
  if (tied.size < 2 && parts.every(({ spec }) => isCompound(spec))) return undefined;
  const sources = sourcesOf(book).filter((source) => source.some((part) => parts.includes(part)));
  return yearsOf(book, sources, [layer]);
}

const means = new WeakMap<Book, Map<string, { part: Part; mean: number }[]>>();

/** The mean of the year's sum in a layer, for each of its parts. It needs no joint law, and so nothing is drawn. */
export function expectedSums(book: Book, layer: ExcessOfLoss): { part: Part; mean: number }[] {
  function meanOf(part: Part): number {
    if (isCompound(part.spec)) return expectedSum([part.spec], layer);
    const table = listedTable(sourcesOf(book).find((source) => source.includes(part) && isListed(source)) ?? [part]);
    const own = sumsInLayer(table, layer).find(({ line }) => line.name === part.line.name);
    return own ? meanOverYears(table, own.sums) : 0;
  }
  return memoized(means, book, shapeKey(layer), CACHED, () =>
    partsUnder(book, layer).map((part) => ({ part, mean: meanOf(part) })),
  );
}

function cessionOf(book: Book, layer: ExcessOfLoss): Cession {
  if (isIdle({ ...layer, share: 1 })) return { mean: () => 0 };
  if (!hasAggregateTerms(layer)) {
    const mean = () => expectedSums(book, layer).reduce((sum, own) => sum + own.mean, 0);
    return { mean, reinstated: () => layer.reinstatementPremium && reinstated(layer, mean()) };
  }
  const years = yearsUnder(book, layer);
  if (!years)
    return compoundCession(
      partsUnder(book, layer).flatMap(({ spec }) => (isCompound(spec) ? spec : [])),
      layer,
    );
  return {
    mean: () => meanOverLayer(years, layer, (sum) => recoveries(layer, sum)),
    reinstated: () => meanOverLayer(years, layer, (sum) => reinstated(layer, sum)),
  };
}

const accounts = new WeakMap<Book, Map<string, Account>>();

/** The account of the whole of a layer, whatever share of it is placed. */
export function wholeAccount(book: Book, layer: ExcessOfLoss): Account {
  return memoized(accounts, book, treatyKey(layer), CACHED, () => {
    let cession: Cession | undefined;
    const known = (): Cession => (cession ??= cessionOf(book, layer));
    return accountOf(layer.price, { mean: () => known().mean(), reinstated: () => known().reinstated?.() ?? 0 });
  });
}
