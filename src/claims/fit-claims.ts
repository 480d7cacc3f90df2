import { average, type Sample } from "../distributions/likelihood.js";
import { InputError } from "../input-error.js";
import { firstIndex } from "../numerics/first-index.js";
import { counted, rounded } from "../wording.js";
import { type Assessment, assessClaims } from "./assess-claims.js";
import type { Check, FitOptions } from "./fit/check.js";
import { findPeriod, type Period } from "./fit/period.js";
import { checkFitOptions } from "./fit/sample.js";
import type { Unfitted } from "./fit/sizes.js";
import type { TestedLaw } from "./fit/verdict.js";
import type { TableSummary } from "./model-table.js";
import { type ClaimsTable, readClaims } from "./read-claims.js";
import { spellOption } from "./table/options.js";
import { tallied } from "./table/row-tally.js";

export type { FitOptions };

/** One family's law of largest likelihood. */
export interface SizeFit extends Omit<TestedLaw, "survival"> {
  /** The claims expected above each amount of `ClaimsFit.tail`. */
  tail: number[];
}

type Read = "column" | "dateColumn" | "sheet" | "currency" | "priceYear" | "doubts";

/** What `fit` returns. Without dates or `years`, it has no period and no claim rate. */
export interface ClaimsFit extends Period, Omit<Assessment, "verdict">, Partial<Pick<ClaimsTable, Read>> {
  schemaVersion: 1;
  /** The claims that were fitted: those above zero, and from the threshold up. */
  count: number;
  claimRate?: number;
  claimRateStandardError?: number;
  threshold: number;
  /** Set when a catastrophe or capital model wrote the table. Its law is then the table itself, and no fit. */
  table?: TableSummary;
  /** The policy limit, if one is given, or the highest of the claims' own; and the claims that reach theirs. */
  cap?: number;
  highestLimit?: number;
  censored?: number;
  /** The rows that were not fitted, by their reason. */
  leftOut: Record<keyof ClaimsTable["rows"] | "belowThreshold", number>;
  observed: { mean: number; sd: number; min: number; median: number; max: number };
  /** High amounts, with the number of claims observed above each. */
  tail: { amount: number; observed: number }[];
  /** By rising AIC. */
  fits: SizeFit[];
  /** An index into `fits`. */
  best: number;
  unfitted: Unfitted[];
  warnings: string[];
}

type Table = Pick<ClaimsTable, "amounts"> & Partial<ClaimsTable>;

function tableOf(input: Uint8Array | string | ArrayLike<number>, options: FitOptions): Table {
  if (typeof input === "string" || input instanceof Uint8Array) return readClaims(input, options);
  const idle = (["inflation", "groupBy", "where", "multiplyBy", "limitColumn"] as const).find(
    (option) => options[option],
  );
  if (idle) {
    const option = spellOption(options, idle, idle === "where" ? "{ … }" : String(options[idle]));
    throw new InputError(`${option} needs a table, and a list of amounts is given. Give the file's bytes or text.`);
  }
  const amounts = Float64Array.from(input);
  const bad = amounts.findIndex((amount, index) => !Number.isFinite(amount) || input[index] === null);
  if (bad >= 0) throw new InputError(`claim ${bad + 1} is ${input[bad]}, which is not an amount. Remove it.`);
  return { amounts };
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

const ADVICE = {
  years: "Use the table itself as the year's loss. It keeps each year's events together, which a fitted law would not.",
  events:
    "Use the table itself as the claims of a compound loss. A law fitted to its rows would count rare and common events alike.",
};

/** Whether the options are those of a fit to the amounts, which a model's table otherwise does not need. */
export function asksForFit({ threshold, cap, tailAbove, limitColumn, inflation }: FitOptions): boolean {
  return [threshold, cap, tailAbove, limitColumn, inflation].some((option) => option !== undefined);
}

/** The years of all the samples. Counts by year are those of a single run of equally likely years. */
function modelledPeriod(
  table: Table,
  { periods, samples, kind }: TableSummary,
  counts: (index: number) => boolean,
  options: FitOptions,
): Period {
  const once = kind === "years" ? periods : table.weights ? undefined : options.years;
  if (!once) return {};
  const dated =
    samples === 1 && !table.weights && table.modelledYears
      ? findPeriod({ ...table, doubts: [] }, counts, [], options)
      : {};
  const basis = options.years === undefined ? "as a model's years" : "as given";
  return {
    ...dated,
    years: once * samples,
    yearsBasis: samples > 1 ? `${once} in each of ${samples} samples, ${basis}` : basis,
  };
}

/**
 * Fits a claim rate, laws of claim size and a generalized Pareto tail by maximum likelihood, to a claims file's bytes
 * or text, or to a list of amounts.
 *
 * @example fit(readFileSync("danish-fire.csv")).fits[0].parameters // { meanlog: 0.78695…, sdlog: 0.71655… }
 */
export function fitClaims(input: Uint8Array | string | ArrayLike<number>, options: FitOptions = {}): ClaimsFit {
  checkFitOptions(options);
  const table = tableOf(input, options);
  const { column, dateColumn, sheet, currency, priceYear, doubts, nominal, limits, model } = table;
  const { threshold = 0, cap } = options;
  const warnings = [...(table.warnings ?? [])];
  const leftOut = accountFor(table, threshold, warnings);
  const isCounted = (index: number): boolean => table.amounts[index] > 0 && table.amounts[index] >= threshold;
  const { years, ...dated } = model
    ? modelledPeriod(table, model.summary, isCounted, options)
    : findPeriod(table, isCounted, warnings, options);
  const wholeYears = dated.yearlyCounts?.filter(({ year }) => !dated.partialYears?.includes(year));
  const policyLimits = limits && { amounts: table.amounts, limits };
  const { verdict, ...assessment } = assessClaims(
    { amounts: table.amounts, nominal, policyLimits, yearlyCounts: wholeYears },
    options,
  );
  const isOwnLaw = model !== undefined && !asksForFit(options);
  // With a tail, the advice does not rest on the laws, and their faults are no cause for a warning.
  const isSaid = (topic: Check["topic"]): boolean =>
    topic === "cap" && Boolean(doubts?.some(({ option }) => option === "limitColumn"));
  const matters = ({ topic, holds }: Check): boolean =>
    !holds && !(topic === "sizes" && assessment.paretoTail) && !isSaid(topic);
  if (!isOwnLaw) warnings.push(...assessment.checks.filter(matters).map(({ text }) => text));
  else Object.assign(assessment, { recommended: "empirical", advice: ADVICE[model.summary.kind] });
  if (model?.rates && !isOwnLaw) {
    warnings.push(
      "The fitted laws count every event alike, whatever its rate or weight, so they are not the law of an event's loss.",
    );
  }

  const { sample, laws, unfitted } = verdict.stated;
  const { amounts, mean, censored, piles } = sample;
  const count = amounts.length;
  const tail = observedTail(sample).filter(
    ({ amount }) => amount < (piles.length ? amounts[piles[0].at] : (cap ?? Infinity)),
  );
  const fits = laws.map(({ survival, ...law }) => ({
    ...law,
    tail: tail.map(({ amount }) => count * survival(amount)),
  }));
  const sd = mean * Math.sqrt((average(amounts, (amount) => (amount / mean - 1) ** 2) * count) / (count - 1));
  const median = (amounts[(count - 1) >> 1] + amounts[count >> 1]) / 2;
  return {
    schemaVersion: 1,
    count,
    ...(years && { years, claimRate: count / years, claimRateStandardError: Math.sqrt(count) / years }),
    ...(model?.rates && {
      claimRate: model.rates.reduce((sum, rate, at) => sum + (isCounted(at) ? rate : 0), 0),
      claimRateStandardError: undefined,
    }),
    ...dated,
    table: model?.summary,
    ...(limits && { highestLimit: limits.reduce((most, limit) => Math.max(most, limit), 0), censored }),
    ...{ threshold, ...(cap && { cap, censored }), column, dateColumn, sheet, currency, priceYear, leftOut },
    observed: { mean, sd, min: amounts[0], median, max: amounts[count - 1] },
    ...{ tail, fits, best: 0, unfitted, ...assessment, warnings, doubts },
  };
}
