import type { Sample } from "../distributions/likelihood.js";
import type { PolicyLimits } from "../distributions/policy-limits.js";
import { FEW_EXCESSES, mayLackMean } from "../distributions/tail-fit.js";
import { counted, rounded } from "../wording.js";
import { amountText, type Check, type FitOptions } from "./fit/check.js";
import { assessCounts, type CountsAssessment } from "./fit/count-checks.js";
import { type YearCount, yearlyCounts } from "./fit/frequency.js";
import { type ParetoTail, paretoTailOf } from "./fit/pareto-tail.js";
import { capCheck, pileUp } from "./fit/policy-limit.js";
import { thresholdCheck } from "./fit/reporting-threshold.js";
import { checkFitOptions, fittedSample } from "./fit/sample.js";
import { judgeSizes, type Verdict } from "./fit/verdict.js";
import { spellOption } from "./table/options.js";

/** Claims with what is known of their years: each one's calendar year, or the counts of whole years. */
export interface Claims {
  amounts: ArrayLike<number>;
  years?: ArrayLike<number>;
  yearlyCounts?: YearCount[];
  /** When the amounts are indexed: each as it was recorded. */
  nominal?: ArrayLike<number>;
  policyLimits?: PolicyLimits;
}

export interface Assessment extends CountsAssessment {
  verdict: Verdict;
  paretoTail?: ParetoTail;
  /** A fitted law's name, or "empirical": the claims themselves, with `paretoTail` if there is one. */
  recommended: string;
  /** The same in words, with the reason. */
  advice: string;
}

/** Below this many claims, even a law of two parameters is known only roughly. */
const FEW_CLAIMS = 30;

function tailCheck(tail: ParetoTail, options: FitOptions): Check {
  const { above, count, shape, standardErrors, rejected } = tail;
  const other = `Try another ${spellOption(options, "tailAbove", "T")}`;
  const doubts = [
    count < FEW_EXCESSES && "So few claims give only a rough shape.",
    rejected && `The Anderson–Darling test rejects it at the 5% level, as it also does for rounded amounts. ${other}.`,
    mayLackMean(tail) &&
      (options.cap ?? options.limitColumn) === undefined &&
      `${shape >= 1 ? "Its mean is infinite" : "That is within its error of 1, where the mean becomes infinite, so the mean and any premium that rests on it are meaningless"}: give the policy limit as ${spellOption(options, "cap", "AMOUNT")}.`,
  ].filter((doubt) => doubt !== false);
  const fit = `The ${counted(count, "claim")} above ${amountText(above)} give a generalized Pareto tail of shape ${rounded(shape, 2)} ± ${rounded(standardErrors.shape, 2)}.`;
  return { topic: "tail", holds: doubts.length === 0, text: [fit, ...doubts].join(" ") };
}

function adviceOf({ stated }: Verdict, tail: ParetoTail | undefined, capped: boolean, hasLimits: boolean) {
  const { amounts } = stated.sample;
  const largest = amountText(amounts[amounts.length - 1]);
  if (tail) {
    const advice = `Use the claims themselves up to ${amountText(tail.above)}, and the fitted tail above it${hasLimits ? ", up to the policy limits" : ""}. The list alone allows no claim above ${largest}.`;
    return { recommended: "empirical", advice };
  }
  const why = capped ? "end at a policy limit" : amounts.length < 2 * FEW_EXCESSES ? "are too few" : "end too abruptly";
  // A pile that is not known as a cap bends every fitted law.
  const usable = stated.faults.length === 0 && !hasLimits && (!capped || stated.sample.censored > 0);
  const recommended = usable ? stated.laws[0].distribution : "empirical";
  const law = usable ? `the ${recommended} law` : `the claims themselves, which allow no claim above ${largest}`;
  return { recommended, advice: `Use ${law}. No tail is fitted, since the claims ${why}.` };
}

function countsOf({ amounts, years, yearlyCounts: counts }: Claims, { amounts: kept }: Sample): YearCount[] {
  if (counts || !years) return counts ?? [];
  const days = Int32Array.from(years, (year) => year * 10_000);
  return yearlyCounts(days, (index) => amounts[index] >= kept[0]);
}

/**
 * What a list of claims says of each assumption that a model makes of it, and which law to use. `fit` prints this.
 *
 * @example assessClaims({ amounts, years }).checks[0] // { topic: "dispersion", holds: false, text: "The yearly counts …" }
 */
export function assessClaims(claims: Claims, options: FitOptions = {}): Assessment {
  checkFitOptions(options);
  const { policyLimits } = claims;
  const sample = fittedSample(claims.amounts, { ...options, policyLimits });
  const recorded = claims.nominal ?? (sample.censored ? claims.amounts : undefined);
  const nominal = recorded ? new Float64Array(recorded).filter((amount) => amount > 0).sort() : sample.amounts;
  const factors =
    claims.nominal && new Float64Array(claims.nominal).map((amount, at) => claims.amounts[at] / amount || 1);
  const indexing = factors && { nominal, factor: factors.reduce((most, factor) => Math.max(most, factor), 1) };
  const capped = sample.censored > 0 || pileUp(nominal) !== undefined;
  const verdict = judgeSizes(sample);
  const paretoTail =
    capped && !policyLimits && options.tailAbove === undefined ? undefined : paretoTailOf(sample, options);
  const counts = assessCounts(countsOf(claims, sample), options);
  const checks = [
    ...counts.checks,
    thresholdCheck(sample, indexing, options),
    capCheck(sample, nominal, options),
    verdict.check,
  ];
  if (paretoTail) checks.push(tailCheck(paretoTail, options));
  const { length } = sample.amounts;
  if (length < FEW_CLAIMS) {
    checks.push({
      topic: "few",
      holds: false,
      text: `With only ${length} claims, the ranking and the standard errors are rough.`,
    });
  }
  return {
    ...counts,
    checks,
    verdict,
    paretoTail,
    ...adviceOf(verdict, paretoTail, capped, policyLimits !== undefined),
  };
}
