// The law of what the layers and quota shares leave of independent blocks, and of their sum.

import { NO_ATOMS } from "../../distributions/atoms.js";
import { functionsOf, type LawFunctions } from "../../distributions/complete.js";
import { gridPoints } from "../../distributions/compound-points.js";
import { refined } from "../../distributions/compound-refine.js";
import type { Distribution, DistributionSpec, MomentOrder } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import { sumOfLaws, sumOfSpecs } from "../../distributions/sum-law.js";
import { memoized } from "../../numerics/memoize.js";
import { scramble } from "../../numerics/random.js";
import { type Block, blocksOf, fitsGrid, hasAggregateTerms } from "../blocks.js";
import { type Book, type CompoundSpec, type Part, partsOf } from "../book.js";
import { keptShare } from "../programme.js";
import { lastShare, shapeKey } from "../treaty.js";
import { binnedLoss } from "../years/binned.js";
import { DRAWN } from "../years/copula.js";
import { mustBeDrawn, type Years, yearsOf } from "../years/joint.js";
import { type Outcomes, type PricedLayer, settled, type Terms } from "../years/settle.js";
import { sampleOf } from "../years/table.js";
import { aggregateLoss, isTooWide } from "./aggregate-loss.js";
import type { AggregateProblem } from "./joint-transform.js";
import { retainedClaim } from "./of-claim.js";
import type { LossLaw } from "./of-year.js";

/** How precisely a law is wanted. */
export interface Precision {
  /** A power of two, by which the usual number of cells of every grid is multiplied. */
  fineness: number;
  /** A long table may be binned, since many programmes are being compared. */
  rough?: boolean;
  /** Only this batch of the drawn years is taken. */
  batch?: number;
  /** This part of the years is left out: a batch of those drawn, or as large a part of a table. */
  omitted?: number;
}

/** A block with the treaties that shape it, and the way to its law. */
export interface NetBlock {
  block: Block;
  /** The same for all blocks of a book that have the same law. */
  key: string;
  way: "law" | "transform" | "listed years" | "drawn years";
  terms: Terms;
}

/** A longer table is not sorted for a rough answer, or for a sum with other laws. */
export const LONG_TABLE = { rough: 4000, summed: 20_000 };
const BINS = { usual: 4096, least: 2048 };
const SUM_POINTS = 4096;
/** A search moves on from a treaty, so only the latest are kept; and few of the years, which take the most memory. */
const CACHED = { specs: 64, laws: 64, years: 4 };

const specs = new WeakMap<Book, Map<string, DistributionSpec>>();
const laws = new WeakMap<Book, Map<string, LossLaw>>();
const outcomes = new WeakMap<Book, Map<string, Outcomes>>();

const plainLayers = (layers: PricedLayer[]) =>
  layers
    .filter(({ layer }) => !hasAggregateTerms(layer))
    .map(({ layer, price }) => ({
      from: layer.retention,
      to: layer.retention + layer.limit,
      share: 1 - lastShare(layer, price),
    }));

/** A part as a loss, under the layers that have no aggregate terms. */
function lossOfPart(book: Book, { line, spec, index }: Part, layers: PricedLayer[] = []): DistributionSpec {
  const plain = plainLayers(layers);
  if (!line.isResult && plain.length === 0) return spec;
  return memoized(specs, book, `${index} ${JSON.stringify(plain)}`, CACHED.specs, () =>
    spec.kind === "compound" ? { ...spec, claims: retainedClaim(spec.claims, plain) } : { kind: "negated", of: spec },
  );
}

function aggregateProblem(book: Book, { parts }: Block, layers: PricedLayer[], others?: LossLaw): AggregateProblem {
  const { layer, price } = layers.find((priced) => hasAggregateTerms(priced.layer)) as PricedLayer;
  // The layers below have taken their part of a claim before it reaches this one.
  const below = plainLayers(layers).filter(({ from }) => from < layer.retention);
  const taken = below.reduce((sum, { from, to, share }) => sum + share * (to - from), 0);
  const lines = parts.map((part) => lossOfPart(book, part, layers) as CompoundSpec);
  return { lines, others, layer: { ...layer, retention: layer.retention - taken }, price };
}

function wayOf(book: Book, block: Block, { layers, quotaShares }: Terms): NetBlock["way"] {
  if (fitsGrid(book, block, quotaShares)) {
    if (!block.layers.some(hasAggregateTerms)) return "law";
    // The other parts widen the grid, and so make room for a cover that is wide beside the block alone.
    const others = partsOf(book).flatMap((part) => (block.parts.includes(part) ? [] : lossOfPart(book, part)));
    const fits = (rest?: LossLaw): boolean => !isTooWide(aggregateProblem(book, block, layers, rest));
    if (fits() || (others.length > 0 && fits(distribution(sumOfSpecs(others))))) return "transform";
  }
  return mustBeDrawn(block.sources) ? "drawn years" : "listed years";
}

/** `layers` are the programme's, each with its price. */
export function netBlock(book: Book, block: Block, { layers, quotaShares }: Omit<Terms, "stopLosses">): NetBlock {
  const terms = {
    layers: layers.filter(({ layer }) => block.layers.includes(layer)),
    quotaShares,
    stopLosses: block.stopLosses,
  };
  const key = [
    block.parts.map(({ index, line }) => `${index}×${keptShare(quotaShares, line)}`),
    // The price shapes the loss only through the reinstatement premiums.
    terms.layers.map(({ layer, price }) => `${shapeKey(layer)} ${layer.reinstatementPremium && price}`),
    block.stopLosses.map(shapeKey),
  ].join("|");
  return { block, key, terms, way: wayOf(book, block, terms) };
}

/** The retained loss of each of a block's years. */
function outcomesOf(book: Book, { block, key, terms }: NetBlock): Outcomes {
  return memoized(outcomes, book, key, CACHED.years, () => settled(yearsOf(book, block.sources, block.layers), terms));
}

function batchOf({ values, weights }: Outcomes, batch: number): Outcomes {
  const [from, to] = [batch, batch + 1].map((index) => (index * values.length) / DRAWN.batches);
  return { values: values.subarray(from, to), weights: weights?.subarray(from, to) };
}

export function isSample({ way, block }: NetBlock): boolean {
  return way === "drawn years" || sampleOf(block.sources[0]) !== undefined;
}

/** The part of a table's year. It is scrambled, since a table may be sorted. */
function partOf(year: number): number {
  return (scramble(year + 1) >>> 16) % DRAWN.batches;
}

function withoutPart({ values, weights }: Outcomes, { count, isDrawn }: Years, part: number): Outcomes {
  const kept = { values: new Float64Array(values.length), weights: weights && new Float64Array(values.length) };
  const [outcomesInYear, yearsInBatch] = [values.length / count, count / DRAWN.batches];
  let length = 0;
  for (let at = 0; at < values.length; at++) {
    const year = (at / outcomesInYear) | 0;
    if ((isDrawn ? (year / yearsInBatch) | 0 : partOf(year)) === part) continue;
    if (weights && kept.weights) kept.weights[length] = weights[at];
    kept.values[length++] = values[at];
  }
  return { values: kept.values.subarray(0, length), weights: kept.weights?.subarray(0, length) };
}

/** A block's years as they are where they stand `alone` or are few, and else binned, as the grid of a sum will bin them too. */
function lawOfYears(book: Book, net: NetBlock, precision: Precision, alone: boolean): LossLaw {
  const { fineness, rough, batch } = precision;
  const omitted = isSample(net) ? precision.omitted : undefined;
  const years = yearsOf(book, net.block.sources, net.block.layers);
  const { count, isDrawn } = years;
  const isExact = !isDrawn && (rough ? count <= LONG_TABLE.rough : alone || count <= LONG_TABLE.summed);
  const cells = Math.max(BINS.least, fineness * BINS.usual);
  const key = `${net.key} ${isExact || cells} ${isDrawn ? batch : ""} ${omitted}`;
  return memoized(laws, book, key, count > LONG_TABLE.summed ? CACHED.years : CACHED.laws, () => {
    const all = omitted === undefined ? outcomesOf(book, net) : withoutPart(outcomesOf(book, net), years, omitted);
    if (isExact) return distribution({ kind: "empirical", ...all });
    return binnedLoss(isDrawn && batch !== undefined ? batchOf(all, batch) : all, cells);
  });
}

function scaled(law: LossLaw, factor: number): LossLaw {
  if (factor === 1) return law;
  const { values, weights } = law.atoms;
  return {
    mean: factor * law.mean,
    survival: (x) => law.survival(x / factor),
    stopLoss: (x) => factor * law.stopLoss(x / factor),
    quantile: (probability) => factor * law.quantile(probability),
    atoms: values.length ? { values: values.map((value) => factor * value), weights } : NO_ATOMS,
  };
}

/** All that a sum asks of a law. Nothing asks for the second moment of a retained loss. */
function asSummand(law: LossLaw | LawFunctions): LawFunctions {
  if ("limitedMean" in law) return law;
  const { mean, survival, stopLoss, quantile, atoms } = law;
  const moments = [1, mean, Infinity];
  const above = (order: MomentOrder, x: number): number =>
    order === 0 ? survival(x) : order === 1 ? stopLoss(x) + x * survival(x) : Infinity;
  const below = (order: MomentOrder, x: number): number => moments[order] - (x < Infinity ? above(order, x) : 0);
  const tailQuantile = (tail: number): number => quantile(1 - tail);
  return functionsOf({ below, above, tailQuantile, atoms, min: -Infinity, mean, secondMoment: Infinity });
}

/** The law of a book's gross losses less its results, with their dependence. */
export function grossLoss(book: Book): Distribution {
  const parts = blocksOf(book, { layers: [], stopLosses: [] }).map((block): DistributionSpec => {
    const net = netBlock(book, block, { layers: [], quotaShares: [] });
    return net.way === "law" ? lossOfPart(book, block.parts[0]) : { kind: "empirical", ...outcomesOf(book, net) };
  });
  return distribution(sumOfSpecs(parts));
}

const NO_LOSS: DistributionSpec = { kind: "empirical", values: [0] };

/** The law of the sum of some blocks, and of further independent `laws`. The blocks are `all` of the book's, or not. */
export function sumOfBlocks(
  book: Book,
  nets: NetBlock[],
  further: LossLaw[],
  precision: Precision,
  all: boolean,
): LossLaw {
  const { fineness } = precision;
  const keptOf = ({ block, terms }: NetBlock): number => keptShare(terms.quotaShares, block.parts[0].line);
  const summands = [...further];
  for (const net of nets) {
    const { block, terms, way } = net;
    if (way.endsWith("years") || (precision.omitted !== undefined && isSample(net)))
      summands.push(lawOfYears(book, net, precision, all && nets.length === 1));
    else if (way === "law" && keptOf(net) > 0) {
      const law = refined(distribution(lossOfPart(book, block.parts[0], terms.layers)), fineness);
      summands.push(keptOf(net) === 1 ? law : distribution({ kind: "scaled", of: law.spec, factor: keptOf(net) }));
    }
  }
  const points = nets.flatMap(({ way, block }) => (way === "law" ? gridPoints(block.parts[0].spec) : []));
  let sum: LossLaw | undefined = summands[0];
  if (summands.length > 1)
    sum = functionsOf(sumOfLaws(summands.map(asSummand), fineness * Math.max(SUM_POINTS, ...points)));
  // The transform of a layer with aggregate terms takes in the rest at no further cost.
  for (const net of nets.filter((other) => other.way === "transform" && keptOf(other) > 0)) {
    const problem = aggregateProblem(book, net.block, net.terms.layers, sum && scaled(sum, 1 / keptOf(net)));
    sum = scaled(aggregateLoss(problem, fineness), keptOf(net));
  }
  return sum ?? distribution(NO_LOSS);
}
