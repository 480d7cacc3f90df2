import { average, censoredFlags, overCensored, type Sample } from "../../distributions/likelihood.js";
import { FEW_EXCESSES, fitTail, LEAST_EXCESSES, type TailFit } from "../../distributions/tail-fit.js";
import { firstIndex } from "../../numerics/first-index.js";
import { counted } from "../../wording.js";
import { spellOption } from "../table/options.js";
import { tableError } from "../table/sheet.js";
import { amountText, type FitOptions } from "./check.js";
import { andersonDarling, criticalStatistic } from "./goodness-of-fit.js";

/** The generalized Pareto law of the excess over one threshold. */
export interface ThresholdFit extends TailFit {
  above: number;
  /** The claims that exceed it, and their mean excess. */
  count: number;
  meanExcess: number;
  /** Absent when some of them are censored. */
  andersonDarling?: number;
  /** Whether that statistic is too large to be chance, at the 5% level. */
  rejected: boolean;
}

export interface ParetoTail extends ThresholdFit {
  /** How the threshold was chosen, in words. */
  basis: string;
  /** The same fit over rising thresholds. A shape that holds steady among them can be trusted. */
  byThreshold: ThresholdFit[];
}

/** The search starts at the largest tenth of the claims (DuMouchel 1983). */
const FIRST_SHARE = 0.1;
/** Of a short list it takes up to half, so as to have this many, which give the shape to about ±0.15. */
const ENOUGH_EXCESSES = 100;

const countAbove = (sorted: Float64Array, level: number): number =>
  sorted.length - firstIndex(sorted.length, (index) => sorted[index] > level);

const censoredAbove = (sample: Sample, level: number): number =>
  overCensored(sample, (at) => Number(sample.amounts[at] > level));

function fitAbove(sample: Sample, above: number): ThresholdFit | undefined {
  const { amounts } = sample;
  const [count, censored] = [countAbove(amounts, above), censoredAbove(sample, above)];
  const sizes = amounts.subarray(amounts.length - count).map((amount) => amount - above);
  const flags = censored ? censoredFlags(sample).subarray(amounts.length - count) : undefined;
  const fit = count - censored >= LEAST_EXCESSES && fitTail({ sizes, censored: flags });
  if (!fit) return undefined;
  const statistic = censored ? undefined : andersonDarling(sizes, fit.shape, fit.scale);
  const rejected = statistic !== undefined && statistic > criticalStatistic(fit.shape);
  return { above, count, ...fit, meanExcess: average(sizes, (size) => size), andersonDarling: statistic, rejected };
}

/** The roundest amount that leaves about so many claims above it. */
function levelBelow(sorted: Float64Array, count: number): number {
  const level = sorted[sorted.length - 1 - count];
  const near = (amount: number): boolean =>
    amount >= sorted[0] && Math.abs(countAbove(sorted, amount) - count) <= count / 50;
  return [2, 3, 4].map((digits) => Number(level.toPrecision(digits))).find(near) ?? level;
}

/**
 * Thresholds with half as many claims above each as above the last, and the first that the search may choose. The
 * halving is our own rule: only the test and its critical values are those of Choulakian and Stephens (2001).
 */
function candidates({ amounts }: Sample): { levels: number[]; lowest: number } {
  const half = Math.floor(amounts.length / 2);
  const first = Math.min(half, Math.max(ENOUGH_EXCESSES, FIRST_SHARE * amounts.length));
  const levels = new Set<number>();
  for (let count = 2 * first <= half ? 2 * first : first; count >= FEW_EXCESSES; count /= 2) {
    levels.add(levelBelow(amounts, Math.floor(count)));
  }
  return { levels: [...levels], lowest: levelBelow(amounts, Math.floor(first)) };
}

function givenTail(sample: Sample, above: number, options: FitOptions): ThresholdFit {
  const fit = fitAbove(sample, above);
  if (fit) return fit;
  const count = countAbove(sample.amounts, above) - censoredAbove(sample, above);
  const cause = count < LEAST_EXCESSES ? "are too few to fit a tail" : "end too abruptly for a generalized Pareto tail";
  const largest = amountText(sample.amounts[sample.amounts.length - 1]);
  const found = `${counted(count, "claim")} above ${spellOption(options, "tailAbove", String(above))}`;
  throw tableError(options, undefined, `the ${found} ${cause}. The largest is ${largest}: lower that threshold.`);
}

/**
 * The tail above the given threshold, or else above the lowest candidate at which the Anderson–Darling test accepts it.
 * It is undefined when the claims are too few, or end too abruptly.
 */
export function paretoTailOf(sample: Sample, options: FitOptions): ParetoTail | undefined {
  const { tailAbove } = options;
  const given = tailAbove === undefined ? undefined : givenTail(sample, tailAbove, options);
  const { levels, lowest } = candidates(sample);
  const fits = levels.flatMap((level) => (level === tailAbove ? [] : (fitAbove(sample, level) ?? [])));
  const byThreshold = fits.filter(({ count }) => count >= FEW_EXCESSES);
  if (given)
    return { ...given, basis: "as given", byThreshold: [...byThreshold, given].sort((a, b) => a.above - b.above) };
  const open = byThreshold.filter(({ above }) => above >= lowest);
  const accepted = open.find(({ rejected }) => !rejected);
  const misfit = (fit: ThresholdFit): number => Number(fit.andersonDarling) / criticalStatistic(fit.shape);
  const chosen = accepted ?? open.toSorted((a, b) => misfit(a) - misfit(b)).at(0);
  const basis =
    accepted && accepted.andersonDarling === undefined
      ? "the first threshold tried, since censored claims allow no test"
      : accepted
        ? `the lowest threshold tried, from ${amountText(lowest)} up, that passes the Anderson–Darling test`
        : "the threshold that comes nearest to passing the Anderson–Darling test, which none does";
  return chosen && { ...chosen, basis, byThreshold };
}
