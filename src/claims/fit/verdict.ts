// The one verdict on the fitted laws, which both `fit` and the report give.
import type { Sample } from "../../distributions/likelihood.js";
import { listed } from "../../wording.js";
import { amountText, type Check } from "./check.js";
import { criticalDistance, kolmogorovDistance } from "./goodness-of-fit.js";
import { likelyThreshold } from "./reporting-threshold.js";
import { canFit, type FittedLaw, fitSizes, type Unfitted } from "./sizes.js";

/** A law that gives the largest claim less than this chance understates the tail. */
const UNLIKELY = 0.01;

export interface TestedLaw extends FittedLaw {
  /** The largest gap between the fitted and the observed distribution function. */
  kolmogorovSmirnov: number;
  /** Whether that gap is too large to be chance, at the 5% level. */
  rejected: boolean;
}

export interface Ranking {
  sample: Sample;
  /** By rising AIC. */
  laws: TestedLaw[];
  unfitted: Unfitted[];
  /** The reasons not to base a decision on the best law, each as a predicate. */
  faults: string[];
}

export interface Verdict {
  /** From the threshold that was stated, or from 0. */
  stated: Ranking;
  /** From the reporting threshold that the amounts show, when none was stated. Otherwise the same. */
  likely: Ranking;
  check: Check;
}

function rank(sample: Sample): Ranking {
  const { amounts, censored, piles } = sample;
  // Beyond the lowest limit that is reached, the amounts no longer show the distribution function.
  const hidden = amounts.length - (piles[0]?.at ?? amounts.length);
  const fitted = fitSizes(sample);
  const laws = fitted.laws.map((law) => {
    const kolmogorovSmirnov = kolmogorovDistance(amounts, law.survival, hidden);
    return { ...law, kolmogorovSmirnov, rejected: kolmogorovSmirnov > criticalDistance(amounts.length) };
  });
  const [best, largest] = [laws[0], amounts[amounts.length - 1]];
  const faults = [
    best.rejected && "is further from the claims than chance explains (Kolmogorov–Smirnov, 5% level)",
    best.mean === Infinity && !censored && "has an infinite mean",
    best.mean < Infinity &&
      !censored &&
      best.distribution === "pareto" &&
      best.parameters.shape - best.standardErrors.shape <= 1 &&
      "has a shape within its error of 1, where the mean becomes infinite, so its mean is meaningless",
    amounts.length * best.survival(largest) < UNLIKELY &&
      `understates the tail, giving a claim as large as the largest, ${amountText(largest)}, less than a 1% chance`,
  ];
  return { sample, laws, unfitted: fitted.unfitted, faults: faults.filter((fault) => fault !== false) };
}

function sentence({ sample, laws, faults }: Ranking, note = ""): string {
  const finding = faults.length ? listed(faults, "and") : "passes the Kolmogorov–Smirnov test at the 5% level";
  return `Fitted from ${amountText(sample.threshold)} up${note}, ${laws[0].distribution} is the best law by AIC. It ${finding}.`;
}

export function judgeSizes(sample: Sample): Verdict {
  const stated = rank(sample);
  const threshold = sample.threshold > 0 ? undefined : likelyThreshold(sample.amounts);
  const likely = threshold && canFit({ ...sample, threshold }) ? rank({ ...sample, threshold }) : stated;
  const text = `${sentence(stated)}${likely === stated ? "" : ` ${sentence(likely, ", where the claims seem to begin")}`}`;
  return { stated, likely, check: { topic: "sizes", holds: likely.faults.length === 0, text } };
}
