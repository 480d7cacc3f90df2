// What there is to reinsure: lines of business, the laws that they are sums of, and how they depend on each other.

import type { Distribution, DistributionSpec, Specs } from "../distributions/distribution.js";
import { InputError, type Path } from "../input-error.js";
import { identity, memoized } from "../numerics/memoize.js";
import { quoted } from "../wording.js";

export type CompoundSpec = Specs["compound"];

export interface Line {
  name: string;
  spec: DistributionSpec;
  /** The law is of a gain, which counts as a negative loss and is never reinsured. */
  isResult?: boolean;
}

/** Of a Gaussian copula on two lines' gross losses for the year. */
export interface Correlation {
  between: [string, string];
  value: number;
}

/** It is plain data. Lines are independent, but for `sharedYears` and `correlations`. */
export interface Book {
  lines: Line[];
  /** Groups of lines whose laws list the same years in the same order. */
  sharedYears: string[][];
  correlations: Correlation[];
  /** Of the years that are drawn where no grid can hold the loss. */
  seed: string;
}

/** One of the independent laws that a line adds up. */
export interface Part {
  line: Line;
  spec: DistributionSpec;
  /** Its place among all the parts of the book. */
  index: number;
}

/** Parts that are drawn as one: the lines that share their years, a line with a correlation, or else a single part. */
export type Source = Part[];

/** A study moves one input at a time, and comes back to the book that it started from. */
const BOOKS_CACHED = 3;
const books = new WeakMap<DistributionSpec, Map<string, Book>>();

/** The one object for all equal books, under which what is known of them is cached. */
export function interned(book: Book): Book {
  const lines = book.lines.map(({ name, spec, isResult }) => [name, identity(spec), isResult]);
  return memoized(books, book.lines[0].spec, JSON.stringify({ ...book, lines }), BOOKS_CACHED, () => book);
}

/** A loss as a book of one line. */
export function singleLine({ spec }: Distribution, seed = ""): Book {
  return memoized(books, spec, seed, BOOKS_CACHED, () => ({
    lines: [{ name: "loss", spec }],
    sharedYears: [],
    correlations: [],
    seed,
  }));
}

const lesser = new WeakMap<Book, Map<string, Book>>();

/** The book of some of a book's lines. */
export function bookOfSome(book: Book, isKept: (line: Line) => boolean): Book {
  const lines = book.lines.filter(isKept);
  if (lines.length === book.lines.length) return book;
  const has = (name: string): boolean => lines.some((line) => line.name === name);
  return memoized(lesser, book, JSON.stringify(lines.map(({ name }) => name)), BOOKS_CACHED, () => ({
    ...book,
    lines,
    sharedYears: book.sharedYears.map((names) => names.filter(has)),
    correlations: book.correlations.filter(({ between }) => between.every(has)),
  }));
}

function summands(spec: DistributionSpec): DistributionSpec[] {
  return spec.kind === "sum" ? spec.parts.flatMap(summands) : [spec];
}

const structures = new WeakMap<Book, Map<string, Source[]>>();

export function sourcesOf(book: Book): Source[] {
  return memoized(structures, book, "", 1, () => {
    const parts = book.lines.flatMap((line) => summands(line.spec).map((spec) => ({ line, spec })));
    const sources = new Map<unknown, Source>();
    parts.forEach((part, index) => {
      const { name } = part.line;
      const isCorrelated = book.correlations.some(({ between }) => between.includes(name));
      const key = book.sharedYears.find((names) => names.includes(name)) ?? (isCorrelated ? name : index);
      sources.set(key, [...(sources.get(key) ?? []), { ...part, index }]);
    });
    return [...sources.values()];
  });
}

export function partsOf(book: Book): Part[] {
  return sourcesOf(book).flat();
}

export function isCompound(spec: DistributionSpec): spec is CompoundSpec {
  return spec.kind === "compound";
}

/** Whether a layer can reach the claims of a law: those of a compound loss, or the rows of a table's years. */
export function isOfClaims(spec: DistributionSpec): boolean {
  return isCompound(spec) || (spec.kind === "empirical" && spec.rows !== undefined);
}

export function hasClaims({ spec, isResult }: Line): boolean {
  return !isResult && summands(spec).some(isOfClaims);
}

function hidesClaims(spec: DistributionSpec): boolean {
  const holds = (inner: DistributionSpec): boolean => isOfClaims(inner) || hidesClaims(inner);
  if (spec.kind === "sum") return spec.parts.some(holds);
  if (spec.kind === "mixture") return spec.components.some(({ of }) => holds(of));
  return "of" in spec && holds(spec.of);
}

/** Refuses a layer on lines whose claims it cannot reach. Without `names`, it covers all the lines that have claims. */
export function requireClaims({ lines }: Book, names?: string[], path?: Path): void {
  const covered = lines.filter(({ name, isResult }) => names?.includes(name) ?? !isResult);
  const hiding = covered.find(({ spec }) => summands(spec).some(hidesClaims));
  if (hiding) {
    const loss = lines.length > 1 ? `the line ${quoted(hiding.name)}` : "the loss";
    throw new InputError(
      `excess-of-loss covers each claim, but a part of ${loss} that has claims is mixed, truncated or capped as a whole. Put those keys under its claims, or use a stop-loss.`,
      path,
    );
  }
  const bare = covered.find((line) => !hasClaims(line));
  if (names ? !bare : covered.some(hasClaims)) return;
  const cause = names && bare ? `the line ${quoted(bare.name)} has` : "this model has";
  throw new InputError(
    `excess-of-loss covers each claim, and ${cause} no claims. Give a loss with distribution: compound, alone or in a sum, or a table of years and events with groupBy; or use a stop-loss on the year's loss.`,
    path,
  );
}
