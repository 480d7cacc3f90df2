import { assessCounts, type CountsAssessment } from "../../claims/fit/count-checks.js";
import type { Path } from "../../input-error.js";
import { gammaAbove } from "../../numerics/special.js";
import type { Scenario } from "../../scenario/scenario.js";
import { contentsAt } from "../../scenario/tables.js";
import { showNumber } from "../format.js";
import { valueAt } from "../sensitivity/inputs.js";
import { lineOf } from "../sensitivity/places.js";
import type { Assumption, Verdict } from "./assumption.js";

/** The level of `fit`'s tests of the counts. */
const LEVEL = 0.01;

/** The yearly counts of a claims file, as they bear on the rate that a scenario states. */
export interface ObservedCounts extends Pick<CountsAssessment, "checks"> {
  /** About their trend, if the scenario's rate follows it, and else about their mean. */
  dispersion: number;
  /** The degrees of freedom of that figure. */
  freedom: number;
  onTrend: boolean;
  /** The last year's rate, under a significant trend. */
  latestRate?: number;
}

/** The keys that stand beside the law of the claims at a path. */
export function statedCounts({ document }: Pick<Scenario, "document">, claims: Path) {
  const { claimRate, dispersion = 1 } = valueAt(document, claims.slice(0, -1)) as Record<string, number | undefined>;
  return { claimRate, dispersion };
}

export function observedCounts(scenario: Scenario, claims: Path): ObservedCounts | undefined {
  const yearly = contentsAt(scenario.tables, claims)?.yearlyCounts ?? [];
  const { dispersion, trend, checks } = assessCounts(yearly);
  if (dispersion === undefined) return undefined;
  const mean = yearly.reduce((sum, { count }) => sum + count, 0) / yearly.length;
  const { claimRate = mean } = statedCounts(scenario, claims);
  const latestRate = trend?.significant ? trend.claimRate : undefined;
  const onTrend = latestRate !== undefined && Math.abs(claimRate - latestRate) < Math.abs(claimRate - mean);
  return trend && onTrend
    ? { dispersion: trend.dispersion, freedom: yearly.length - 2, onTrend, latestRate, checks }
    : { dispersion, freedom: yearly.length - 1, onTrend, latestRate, checks };
}

/** For Poisson counts it is `fit`'s own. Otherwise Fisher's index is held against the stated dispersion. */
function dispersionVerdict({ dispersion, freedom, onTrend, checks }: ObservedCounts, stated: number): Verdict {
  if (stated === 1) return { holds: checks[0].holds, text: checks[0].text };
  const holds = gammaAbove(freedom / 2, (freedom * dispersion) / stated / 2) >= LEVEL;
  const found = `The variance of the yearly counts${onTrend ? " about their trend" : ""} is ${showNumber(dispersion, 3)} times their mean`;
  return { holds, text: `${found}${holds ? "" : ", which is too much more to be chance"}.` };
}

function rateVerdict({ checks, onTrend }: ObservedCounts): Verdict | undefined {
  const bearing = checks.filter(({ topic }) => topic === "trend" || topic === "gap");
  if (bearing.length === 0) return undefined;
  const taken = onTrend ? ["The scenario's rate is near that, but allows for no further change."] : [];
  return { holds: bearing.every(({ holds }) => holds), text: [...bearing.map(({ text }) => text), ...taken].join(" ") };
}

/** How many claims there are, of the law at a path. */
export function countAssumptions(scenario: Scenario, claims: Path): Assumption[] {
  const { claimRate, dispersion } = statedCounts(scenario, claims);
  const observed = observedCounts(scenario, claims);
  // Lines that no data test say the same, and so share a row.
  const stated = lineOf(claims) && !observed ? "as stated" : `${showNumber(claimRate ?? 0)} a year`;
  const rate = claimRate === undefined ? "the sum of the listed rates" : stated;
  return [
    {
      topic: "claim counts",
      text:
        dispersion === 1
          ? "Claims arrive independently of each other. So a year's count is Poisson: its variance equals its mean."
          : `Some years bring many more claims than others. A year's count is negative binomial, with ${showNumber(dispersion)} times the variance of a Poisson count.`,
      verdict: observed && dispersionVerdict(observed, dispersion),
    },
    {
      topic: "claim rate",
      text: `The expected number of claims is ${rate}, with no trend or cycle.`,
      verdict: observed && rateVerdict(observed),
    },
  ];
}
