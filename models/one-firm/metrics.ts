import { type Metric, metric } from "../../src/contracts/metric.js";

const onRequest = (about: Metric): Metric => ({ ...about, onRequest: true });

export const ONE_FIRM_METRICS = {
  dividends: {
    ...metric("Dividends", "expected discounted dividends until ruin", "money", "higher", "discount"),
    plain: "Value of dividends",
  },
  lifetime: {
    ...metric("Lifetime", "expected years until ruin", "years", "higher"),
    logarithmic: true,
    noun: "expected life",
    plain: "Expected life",
  },
  capitalCost: metric(
    "Capital cost",
    "cost of capital × discounted surplus",
    "money",
    "lower",
    "discount",
    "costOfCapital",
  ),
  discountedSurplus: onRequest(
    metric("Discounted surplus", "expected discounted surplus held until ruin", "money-years", "higher", "discount"),
  ),
  ruinTransform: {
    ...onRequest(metric("Ruin transform", "expected discount factor at ruin", "number", "lower", "discount")),
    logarithmic: true,
  },
  discountedLifetime: onRequest(
    metric("Discounted lifetime", "expected discounted years until ruin", "years", "higher", "discount"),
  ),
  ruinProbability: {
    ...metric("Ruin probability", "chance of ruin at any time", "share", "lower"),
    logarithmic: true,
    plain: "Ruin at any time",
  },
  ruinProbabilityByHorizon: {
    ...metric("Ruin by the horizon", "chance of ruin within the horizon", "share", "lower", "horizon"),
    logarithmic: true,
  },
  worstYearRuinProbability: {
    ...onRequest(
      metric(
        "Yearly ruin up to the horizon",
        "largest chance of ruin in one year, given survival to its start",
        "share",
        "lower",
        "horizon",
      ),
    ),
    logarithmic: true,
  },
  dividendVolatility: {
    ...onRequest(
      metric("Dividend volatility", "standard deviation over mean of a year's dividends", "number", "lower", "horizon"),
    ),
    simulated: true,
  },
  yearsWithoutDividend: {
    ...onRequest(
      metric("Years without dividend", "share of the years survived that pay nothing", "share", "lower", "horizon"),
    ),
    simulated: true,
    plain: "Years without a dividend",
  },
} satisfies Record<string, Metric>;
