import { average, type Sample, sampleOf } from "../distributions/likelihood.js";
import { InputError } from "../input-error.js";
import { firstIndex } from "../numerics/first-index.js";
import { counted, rounded } from "../wording.js";
import { criticalDistance, kolmogorovDistance } from "./fit/kolmogorov.js";
import { findPeriod, type Period } from "./fit/period.js";
import { doubtsAbout, sampleWarnings } from "./fit/size-warnings.js";
import { canFit, type FittedLaw, fitSizes, type Unfitted } from "./fit/sizes.js";
import { type ClaimsTable, readClaims } from "./read-claims.js";
import { type ReadOptions, spellOption } from "./table/options.js";
import { tallied } from "./table/row-tally.js";
import { tableError } from "./table/sheet.js";

export interface FitOptions extends ReadOptions {
  /** Only claims from this amount up were recorded, or are wanted. The laws are fitted as truncated there. */
  threshold?: number;
}

/** One family's law of largest likelihood. */
export interface SizeFit extends Omit<FittedLaw, "survival"> {
  /** The largest gap between the fitted and the observed distribution function. */
  kolmogorovSmirnov: number;
  /** Whether that gap is too large to be chance, at the 5% level. */
  rejected: boolean;
  /** The claims expected above each amount of `ClaimsFit.tail`. */
  tail: number[];
}

/** What `fit` returns. Without dates or `years`, it has no period and no claim rate. */
export interface ClaimsFit extends Period, Partial<Pick<ClaimsTable, "column" | "dateColumn" | "sheet" | "currency">> {
  schemaVersion: 1;
  /** The claims that were fitted: those above zero, and from the threshold up. */
  count: number;
  claimRate?: number;
  claimRateStandardError?: number;
  threshold: number;
  /** The rows that were not fitted, by their reason. */
  leftOut: Record<keyof ClaimsTable["rows"] | "belowThreshold", number>;
  observed: { mean: number; sd: number; min: number; median: number; max: number };
  /** High amounts, with the number of claims observed above each. */
  tail: { amount: number; observed: number }[];
  /** By rising AIC. */
  fits: SizeFit[];
  /** An index into `fits`. */
  best: number;
  /** The best law's name; or "empirical" when it is rejected, understates the tail, or has an infinite mean. */
  recommended: string;
  unfitted: Unfitted[];
  warnings: string[];
}

type Table = Pick<ClaimsTable, "amounts"> & Partial<ClaimsTable>;

function checkOptions(options: FitOptions): void {
  const { years = 1, threshold = 0 } = options;
  if (!(years > 0 && years < Infinity)) {
    throw new InputError(`${spellOption(options, "years", String(years))}: the period must be a number above 0.`);
  }
  if (!(threshold >= 0 && threshold < Infinity)) {
    throw new InputError(
      `${spellOption(options, "threshold", String(threshold))}: it must be an amount of at least 0.`,
    );
  }
}

function tableOf(input: Uint8Array | string | ArrayLike<number>, options: FitOptions): Table {
  if (typeof input === "string" || input instanceof Uint8Array) return readClaims(input, options);
  const amounts = Float64Array.from(input);
  const bad = amounts.findIndex((amount, index) => !Number.isFinite(amount) || input[index] === null);
  if (bad >= 0) throw new InputError(`claim ${bad + 1} is ${input[bad]}, which is not an amount. Remove it.`);
  return { amounts };
}

function fittedSample(amounts: Float64Array, options: FitOptions): Sample {
  const { threshold = 0 } = options;
  const sorted = amounts.toSorted();
  const kept = sorted.subarray(firstIndex(sorted.length, (index) => sorted[index] > 0 && sorted[index] >= threshold));
  const extreme = [kept[0], kept[kept.length - 1]].find((amount) => amount < 1e-90 || amount > 1e90);
  if (extreme) throw tableError(options, undefined, `the amount ${extreme} is beyond what can be fitted. Check it.`);
  const sample = sampleOf(kept, threshold);
  if (canFit(sample)) return sample;
  const cause =
    kept.length < 2
      ? `a fit needs at least 2 claims ${threshold > 0 ? `of ${threshold} or more` : "above zero"}, and finds ${kept.length}`
      : `the claims of ${threshold} or more hardly exceed it, which leaves nothing to fit`;
  const remedy =
    threshold > 0 && sorted.length ? `The largest is ${sorted.at(-1)}: lower the threshold` : "Give more claims";
  throw tableError(options, undefined, `${cause}. ${remedy}.`);
}

/** Round amounts with about a half, a tenth, a hundredth, … of the claims above them. */
function observedTail({ amounts }: Sample): ClaimsFit["tail"] {
  const count = amounts.length;
  const shares = [0.5, 0.1, 0.01, 0.001, 0.0001].filter((share) => share * count >= 1);
  const levels = shares.map((share) => amounts[count - 1 - Math.floor(share * count)]);
  const digits = Math.min(12, 3 + Math.max(0, Math.round(Math.log10(amounts[0] / (amounts[count - 1] - amounts[0])))));
  const round = new Set(levels.map((level) => Math.max(amounts[0], Number(level.toPrecision(digits)))));
  return [...round].map((amount) => ({ amount, observed: count - firstIndex(count, (at) => amounts[at] > amount) }));
}

function accountFor({ amounts, rows }: Table, threshold: number, warnings: string[]): ClaimsFit["leftOut"] {
  const countOf = (test: (amount: number) => boolean): number => amounts.reduce((sum, it) => sum + Number(test(it)), 0);
  const [zero, negative] = [countOf((amount) => amount === 0), countOf((amount) => amount < 0)];
  const belowThreshold = countOf((amount) => amount > 0 && amount < threshold);
  const are = (count: number, noun: string): string => `${counted(count, noun)} ${count === 1 ? "is" : "are"}`;
  const fate = "left out of the fit and of the claim rate.";
  if (negative) warnings.push(`${are(negative, "negative amount")} left out.`);
  if (zero) warnings.push(`${rows ? tallied(rows.zero, "zero amount") : are(zero, "zero amount")} ${fate}`);
  if (belowThreshold)
    warnings.push(`${are(belowThreshold, "claim")} below the threshold of ${rounded(threshold, 12)}, and ${fate}`);
  const [empty, totals, notes] = [rows?.empty.count ?? 0, rows?.totals.count ?? 0, rows?.notes.count ?? 0];
  return { zero, negative: rows?.negative.count ?? negative, empty, totals, notes, belowThreshold };
}

/**
 * Fits a claim rate, and five laws of claim size by maximum likelihood, to a claims file's bytes or text, or to a list
 * of amounts.
 *
 * @example fit(readFileSync("danish-fire.csv")).fits[0].parameters // { meanlog: 0.78695…, sdlog: 0.71655… }
 */
export function fitClaims(input: Uint8Array | string | ArrayLike<number>, options: FitOptions = {}): ClaimsFit {
  checkOptions(options);
  const table = tableOf(input, options);
  const { column, dateColumn, sheet, currency } = table;
  const sample = fittedSample(table.amounts, options);
  const { amounts, threshold, mean } = sample;
  const count = amounts.length;
  const warnings = [...(table.warnings ?? [])];
  const leftOut = accountFor(table, threshold, warnings);
  const period = findPeriod(table, (index) => table.amounts[index] >= amounts[0], warnings, options);
  const tail = observedTail(sample);
  const { laws, unfitted } = fitSizes(sample);
  const fits = laws.map(({ survival, ...law }) => {
    const kolmogorovSmirnov = kolmogorovDistance(amounts, survival);
    const expected = tail.map(({ amount }) => count * survival(amount));
    return { ...law, kolmogorovSmirnov, rejected: kolmogorovSmirnov > criticalDistance(count), tail: expected };
  });
  const doubts = doubtsAbout(sample, laws[0], fits[0].rejected);
  warnings.push(...sampleWarnings(sample, options), ...doubts);
  const recommended = doubts.length ? "empirical" : fits[0].distribution;
  const sd = mean * Math.sqrt((average(amounts, (amount) => (amount / mean - 1) ** 2) * count) / (count - 1));
  const median = (amounts[(count - 1) >> 1] + amounts[count >> 1]) / 2;
  const { years, ...dated } = period;
  return {
    schemaVersion: 1,
    count,
    ...(years && { years, claimRate: count / years, claimRateStandardError: Math.sqrt(count) / years }),
    ...dated,
    ...{ threshold, column, dateColumn, sheet, currency, leftOut },
    observed: { mean, sd, min: amounts[0], median, max: amounts[count - 1] },
    ...{ tail, fits, best: 0, recommended, unfitted, warnings },
  };
}
