import { maximize } from "../numerics/maximize.js";

/** Claims above zero, by rising amount, of which none below `threshold` could have been observed. */
export interface Sample {
  amounts: Float64Array;
  threshold: number;
  /** So many amounts are censored: they stand at a policy limit, and the true claims are at least as large. */
  censored: number;
  /** The runs of equal amounts that are, each from its first position. */
  piles: { at: number; count: number }[];
  mean: number;
  /** log(amount / mean), which keeps every sum free of the money unit. */
  logs: Float64Array;
  meanLog: number;
}

/** The law of largest likelihood in a family. */
export interface Maximum {
  /** Under the names that a scenario uses. */
  parameters: Record<string, number>;
  /** From the observed information. */
  standardErrors: Record<string, number>;
  logLikelihood: number;
  /** Of a claim that reaches the threshold. */
  mean: number;
  /** P(X > x), given that X reaches the threshold. */
  survival(x: number): number;
}

/** Where the likelihood goes on rising, as in "the shape falls to 0". */
export interface NoMaximum {
  risesAs: string;
}

export type Family = (sample: Sample) => Maximum | NoMaximum;

export function average(values: Float64Array, of: (value: number) => number): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += of(values[index]);
  return sum / values.length;
}

/** The values, one for each amount of a sample, of the claims that are not censored. */
export function uncensored(values: Float64Array, { piles }: Sample): Float64Array {
  if (piles.length === 0) return values;
  const isCensored = censoredFlags({ piles, amounts: values });
  return values.filter((_, at) => !isCensored[at]);
}

/** 1 for each amount that is censored. */
export function censoredFlags({ amounts, piles }: Pick<Sample, "amounts" | "piles">): Uint8Array {
  const flags = new Uint8Array(amounts.length);
  for (const { at, count } of piles) flags.fill(1, at, at + count);
  return flags;
}

/** The sum over the censored claims of a function of their position. */
export function overCensored({ piles }: Sample, of: (at: number) => number): number {
  let sum = 0;
  for (const { at, count } of piles) sum += count * of(at);
  return sum;
}

export function sampleOf(sorted: Float64Array, threshold: number, piles: Sample["piles"] = []): Sample {
  const censored = piles.reduce((sum, { count }) => sum + count, 0);
  const mean = average(sorted, (amount) => amount);
  const logs = sorted.map((amount) =>
    amount > mean / 2 ? Math.log1p((amount - mean) / mean) : Math.log(amount / mean),
  );
  return { amounts: sorted, threshold, censored, piles, mean, logs, meanLog: average(logs, (log) => log) };
}

/** The limit of the lognormal, Weibull and Pareto laws above a threshold, when the tail is heavier than they reach. */
export function towardPowerLaw(sample: Sample, how: string): NoMaximum {
  const { amounts, threshold, censored, mean, meanLog } = sample;
  const index = (1 - censored / amounts.length) / (meanLog - Math.log(threshold / mean));
  return { risesAs: `${how}, toward the power law P(X > x) = (threshold / x)^${index.toPrecision(4)}` };
}

type LogLikelihood = (first: number, second: number) => number;
type Interval = [low: number, high: number];

/** Near the fourth root of the rounding error, which balances that error against a second difference's own. */
const STEP = 2e-4;
const TOLERANCE = 1e-9;
/** A maximum this near the end of its interval is that end. */
const AT_END = 1e-3;

/** From the observed information, by central differences. Infinite where the likelihood has no curvature to tell. */
export function standardErrorsAt(f: LogLikelihood, a: number, b: number): [number, number] {
  const at = (i: number, j: number): number => f(a + i * STEP, b + j * STEP) / STEP ** 2;
  const [aa, bb] = [2 * at(0, 0) - at(1, 0) - at(-1, 0), 2 * at(0, 0) - at(0, 1) - at(0, -1)];
  const ab = (at(1, 1) - at(1, -1) - at(-1, 1) + at(-1, -1)) / 4;
  const determinant = aa * bb - ab ** 2;
  return [Math.sqrt(bb / determinant) || Infinity, Math.sqrt(aa / determinant) || Infinity];
}

/** The maximum of the profile likelihood of the first parameter, or undefined where it lies at an end of an interval. */
export function profileMaximum(f: LogLikelihood, first: Interval, second: (first: number) => Interval) {
  const profile = (a: number) => maximize((b) => f(a, b), ...second(a), TOLERANCE);
  const { x: a } = maximize((at) => profile(at).value, ...first, TOLERANCE);
  const { x: b, value } = profile(a);
  const inside = (x: number, [low, high]: Interval): boolean => x - low > AT_END && high - x > AT_END;
  if (!inside(a, first) || !inside(b, second(a)) || profile(first[0]).value >= value) return undefined;
  return { at: [a, b], value, standardErrors: standardErrorsAt(f, a, b) };
}
