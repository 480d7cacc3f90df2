// A book under a programme falls into independent blocks. Each has a law of its own, on a grid or as a table of years.

import { type Book, isCompound, type Part, type Source, sourcesOf } from "./book.js";
import { coversPart, keptShare, type Stages } from "./programme.js";
import { type ExcessOfLoss, lastKink, type Treaty, type YearCover } from "./treaty.js";

export interface Block {
  sources: Source[];
  parts: Part[];
  layers: ExcessOfLoss[];
  /** Those that cover some of its parts and not the others, and so must be settled year by year. */
  stopLosses: YearCover[];
}

export function hasAggregateTerms(layer: ExcessOfLoss): boolean {
  return lastKink(layer) > 0;
}

/** The sources, with those joined that a correlation ties together. */
function dependentSources(book: Book): Source[][] {
  return book.correlations.reduce(
    (groups, { between }) => joined(groups, ({ line }) => between.includes(line.name)),
    sourcesOf(book).map((source) => [source]),
  );
}

/** Makes one group of all those with a part that is `tied`. */
function joined(groups: Source[][], tied: (part: Part) => boolean): Source[][] {
  const touched = groups.filter((group) => group.some((source) => source.some(tied)));
  if (touched.length < 2) return groups;
  const whole = touched.flat().sort((a, b) => a[0].index - b[0].index);
  return groups.flatMap((group) => (group === touched[0] ? [whole] : touched.includes(group) ? [] : [group]));
}

function cutsAcross(treaty: Treaty, group: Source[]): boolean {
  const covered = group.flat().map((part) => coversPart(treaty, part));
  return covered.includes(true) && covered.includes(false);
}

export function blocksOf(book: Book, { layers, stopLosses }: Pick<Stages, "layers" | "stopLosses">): Block[] {
  const tie = (groups: Source[][], treaty: Treaty) => joined(groups, (part) => coversPart(treaty, part));
  let groups = layers.filter(hasAggregateTerms).reduce(tie, dependentSources(book));
  // Joining the blocks of one stop-loss can make another cut across them.
  for (let pass = 0; pass < stopLosses.length; pass++) {
    for (const treaty of stopLosses)
      if (groups.some((group) => cutsAcross(treaty, group))) groups = tie(groups, treaty);
  }
  return groups.map((sources) => {
    const parts = sources.flat();
    return {
      sources,
      parts,
      layers: layers.filter((layer) => parts.some((part) => coversPart(layer, part))),
      stopLosses: stopLosses.filter((treaty) => cutsAcross(treaty, sources)),
    };
  });
}

/** Whether a block is one law, or independent compound laws under the same treaties, of which one has aggregate terms. */
export function fitsGrid(book: Book, { parts, layers, stopLosses }: Block, quotaShares: YearCover[]): boolean {
  if (parts.length === 1 && layers.length === 0) return true;
  const isCorrelated = ({ line }: Part) => book.correlations.some(({ between }) => between.includes(line.name));
  const kept = keptShare(quotaShares, parts[0].line);
  const isAlike = (part: Part): boolean =>
    isCompound(part.spec) &&
    !isCorrelated(part) &&
    keptShare(quotaShares, part.line) === kept &&
    layers.every((layer) => coversPart(layer, part));
  return stopLosses.length === 0 && layers.filter(hasAggregateTerms).length < 2 && parts.every(isAlike);
}
