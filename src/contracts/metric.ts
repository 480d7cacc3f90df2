import type { Basis } from "./basis.js";
import type { Model, ModelType } from "./model.js";

/** What a number measures, which decides how it is shown. */
export type Unit = "money" | "money a year" | "money-years" | "years" | "a year" | "share" | "number";

export interface Metric {
  label: string;
  meaning: string;
  unit: Unit;
  /** The direction that an insurer prefers. */
  better: "higher" | "lower";
  needs: (keyof Basis)[];
}

function metric(
  label: string,
  meaning: string,
  unit: Unit,
  better: Metric["better"],
  ...needs: Metric["needs"]
): Metric {
  return { label, meaning, unit, better, needs };
}

const RUIN = metric("Ruin probability", "chance of ruin at any time", "share", "lower");

const PAYOUT = {
  dividends: metric("Dividends", "expected discounted dividends until ruin", "money", "higher", "discount"),
  lifetime: metric("Lifetime", "expected years until ruin", "years", "higher"),
  capitalCost: metric(
    "Capital cost",
    "cost of capital × discounted surplus",
    "money",
    "lower",
    "discount",
    "costOfCapital",
  ),
};

const ONE_FIRM = {
  ...PAYOUT,
  discountedSurplus: metric(
    "Discounted surplus",
    "expected discounted surplus held until ruin",
    "money-years",
    "higher",
    "discount",
  ),
  ruinTransform: metric("Ruin transform", "expected discount factor at ruin", "number", "lower", "discount"),
  discountedLifetime: metric(
    "Discounted lifetime",
    "expected discounted years until ruin",
    "years",
    "higher",
    "discount",
  ),
  ruinProbability: RUIN,
  ruinProbabilityByHorizon: metric(
    "Ruin by the horizon",
    "chance of ruin within the horizon",
    "share",
    "lower",
    "horizon",
  ),
  dividendVolatility: metric(
    "Dividend volatility",
    "standard deviation over mean of a year's dividends",
    "number",
    "lower",
    "horizon",
  ),
  yearsWithoutDividend: metric(
    "Years without dividend",
    "share of the years survived that pay nothing",
    "share",
    "lower",
    "horizon",
  ),
};

const GROUP = { ...PAYOUT, discountedLifetime: ONE_FIRM.discountedLifetime };

const JOINT_SURVIVAL = {
  survival: metric("Joint survival", "chance that both firms survive for ever", "share", "higher"),
  ruinProbability: { ...RUIN, meaning: "chance that at least one firm is ruined" },
};

/** Each model's metrics. The first is maximized when a scenario states no objective. */
export const METRICS: Record<ModelType, Record<string, Metric>> = {
  "compound-poisson": ONE_FIRM,
  brownian: ONE_FIRM,
  "annual-loss": {
    profit: metric(
      "Profit",
      "expected profit after reinsurance and the cost of capital",
      "money",
      "higher",
      "costOfCapital",
    ),
    capitalCost: metric("Capital cost", "cost of capital × required capital", "money", "lower", "costOfCapital"),
    requiredCapital: metric(
      "Required capital",
      "capital that covers the retained risk",
      "money",
      "lower",
      "costOfCapital",
    ),
    reinsurancePremium: metric("Reinsurance premium", "price of the treaty", "money", "lower"),
    retainedRisk: metric("Retained risk", "the risk measure of the retained loss", "money", "lower"),
    retainedTvar: metric("Retained TVaR", "mean retained loss beyond the confidence level", "money", "lower"),
  },
  "compound-poisson-group": GROUP,
  "brownian-pair": JOINT_SURVIVAL,
  "shared-claims": JOINT_SURVIVAL,
};

/** All the metrics of a model. A group adds each firm's own: `dividends1`, `lifetime2`, and so on. */
export function metricsOf(model: Model): Record<string, Metric> {
  const metrics = { ...METRICS[model.type] };
  if (model.type !== "compound-poisson-group") return metrics;
  for (const [name, whole] of Object.entries(GROUP)) {
    for (let firm = 1; firm <= model.firms.length; firm++) {
      metrics[`${name}${firm}`] = { ...whole, label: `${whole.label}, firm ${firm}` };
    }
  }
  return metrics;
}

const ON_REQUEST = [
  "discountedSurplus",
  "ruinTransform",
  "discountedLifetime",
  "dividendVolatility",
  "yearsWithoutDividend",
];

/** The metrics shown when a scenario lists none: the main ones that its basis allows. */
export function defaultMetrics(model: Model, basis: Basis): string[] {
  return Object.entries(metricsOf(model))
    .filter(
      ([name, { needs }]) =>
        !ON_REQUEST.includes(name.replace(/\d+$/, "")) && needs.every((term) => !Number.isNaN(basis[term])),
    )
    .map(([name]) => name);
}
