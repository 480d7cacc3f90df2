// How bad each drawn year is for each source, as a rank between 0 and 1.

import { memoized } from "../../numerics/memoize.js";
import { Random } from "../../numerics/random.js";
import { normalCdf, normalQuantile } from "../../numerics/special.js";
import { type Book, type Correlation, type Source, sourcesOf } from "../book.js";

/** The drawn years come in independent batches, whose scatter gives the error. */
export const DRAWN = { batches: 16, years: 2 ** 18 };

/** A pivot this near 0 is 0, as where two lines have a correlation of 1. */
const SINGULAR = 1e-10;
const RANKS_CACHED = 2;

/** The lower triangle L, by rows, with L Lᵀ the correlation matrix of some lines. There is none if no copula has that matrix. */
export function correlationRoot(names: string[], correlations: Correlation[]): number[][] | undefined {
  const root: number[][] = [];
  for (const [row, name] of names.entries()) {
    root.push([]);
    for (let column = 0; column <= row; column++) {
      const stated = correlations.find(({ between }) => between.includes(name) && between.includes(names[column]));
      let rest = row === column ? 1 : (stated?.value ?? 0);
      for (let inner = 0; inner < column; inner++) rest -= root[row][inner] * root[column][inner];
      const pivot = row === column ? Math.sqrt(rest > SINGULAR ? rest : 0) : root[column][column];
      if (row === column ? rest < -SINGULAR : pivot === 0 && Math.abs(rest) > Math.sqrt(SINGULAR)) return undefined;
      root[row][column] = row === column ? pivot : pivot && rest / pivot;
    }
  }
  return root;
}

/** The sources that have a correlation, and the root of their matrix. */
export function copulaOf(book: Book): { sources: Source[]; root: number[][] } {
  const { correlations } = book;
  const nameOf = ([{ line }]: Source): string => line.name;
  const sources = sourcesOf(book).filter((source) =>
    correlations.some(({ between }) => between.includes(nameOf(source))),
  );
  return { sources, root: correlationRoot(sources.map(nameOf), correlations) as number[][] };
}

function prime(index: number): number {
  const primes: number[] = [];
  for (let number = 2; primes.length <= index; number++)
    if (primes.every((factor) => number % factor)) primes.push(number);
  return primes[index];
}

/**
 * One coordinate of Richtmyer's points, the multiples of a prime's root, shifted at random in each batch (Cranley and
 * Patterson 1976). They lie far more evenly than random points, and their mean is still unbiased.
 */
function evenRanks(seed: string, dimension: number): Float64Array {
  const step = Math.sqrt(prime(dimension)) % 1;
  const random = new Random(`${seed}/ranks of part ${dimension}`);
  const ranks = new Float64Array(DRAWN.years);
  for (let year = 0, rank = 0; year < ranks.length; year++) {
    rank = year % (DRAWN.years / DRAWN.batches) ? rank + step : random.uniform();
    if (rank >= 1) rank -= 1;
    ranks[year] = rank || Number.EPSILON;
  }
  return ranks;
}

const caches = { scores: new WeakMap<object, Map<string, Float64Array[]>>() };

/** The ranks of a source's years, and a key that is the same for all that have the same ranks. */
export function ranksOf(book: Book, source: Source): { key: string; ranks(): Float64Array } {
  const { sources, root } = copulaOf(book);
  const place = sources.indexOf(source);
  if (place < 0) return { key: book.seed, ranks: () => evenRanks(book.seed, source[0].index) };
  const dimensions = sources.map(([{ index }]) => index);
  const scoresKey = `${book.seed} ${dimensions}`;
  function ranks(): Float64Array {
    const scores = memoized(caches.scores, caches, scoresKey, RANKS_CACHED, () =>
      dimensions.map((dimension) => evenRanks(book.seed, dimension).map(normalQuantile)),
    );
    const mixed = new Float64Array(DRAWN.years);
    root[place].forEach((weight, column) => {
      const own = scores[column];
      for (let year = 0; weight !== 0 && year < mixed.length; year++) mixed[year] += weight * own[year];
    });
    return mixed.map(normalCdf);
  }
  return { key: `${scoresKey} ${root[place]}`, ranks };
}
