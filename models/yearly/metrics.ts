import { type Metric, metric } from "../../src/contracts/metric.js";
import { ONE_FIRM_METRICS } from "../one-firm/metrics.js";
import type { Yearly } from "./model.js";

const everyYear = (label: string, event: string): Metric => ({
  ...metric(
    label,
    `largest chance of ${event} in a year, over all years, given survival to its start`,
    "share",
    "lower",
  ),
  logarithmic: true,
});

export const YEARLY_METRICS: Record<string, Metric> = {
  ownersValue: metric(
    "Owners' value",
    "expected discounted dividends, less the cost of any fresh capital",
    "money",
    "higher",
    "discount",
  ),
  ...ONE_FIRM_METRICS,
  dividends: { ...ONE_FIRM_METRICS.dividends, onRequest: true },
  injections: {
    ...metric("Injections", "expected discounted capital that the owners put in", "money", "lower", "discount"),
    onRequest: true,
  },
  worstYearRuinProbability: { ...ONE_FIRM_METRICS.worstYearRuinProbability, onRequest: false },
  yearlyRuinProbability: everyYear("Ruin in any one year", "ruin"),
  yearlyBreachProbability: {
    ...everyYear("Breach in any one year", "a surplus below the requirement, or else the minimum capital,"),
    plain: "Below the minimum capital in any one year",
    onRequest: true,
  },
  expectedResult: {
    ...metric("Expected result", "mean result after reinsurance, before interest and tax", "money a year", "higher"),
    onRequest: true,
  },
  capitalRequirement: {
    ...metric(
      "Capital requirement",
      "the capital below which no dividend is paid, after reinsurance",
      "money",
      "lower",
    ),
    onRequest: true,
  },
  solvencyRatio: {
    ...metric("Solvency ratio", "capital over the requirement, after today's dividend or injection", "share", "higher"),
    ratio: true,
    onRequest: true,
  },
};

const WITH_REQUIREMENT = { ...YEARLY_METRICS };
for (const name of ["yearlyBreachProbability", "capitalRequirement", "solvencyRatio"])
  WITH_REQUIREMENT[name] = { ...YEARLY_METRICS[name], onRequest: false };
WITH_REQUIREMENT.yearlyBreachProbability.plain = "Below the requirement in any one year";

/** A firm with a requirement is shown in its terms. */
export function metricsOfFirm({ capitalRequirement, requirementRule }: Yearly): Record<string, Metric> {
  return capitalRequirement === undefined && !requirementRule ? YEARLY_METRICS : WITH_REQUIREMENT;
}
