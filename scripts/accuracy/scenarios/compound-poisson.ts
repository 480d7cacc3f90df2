import { between, claimLaw, type Generator, LAW_KINDS, type LawKind, logBetween, pick } from "../draws.js";
import { dividendRule, ONE_FIRM_METRICS, timeTerms } from "../one-firm.js";

const DOMAINS: Record<LawKind, string> = {
  exponential: "one firm, exponential claims",
  smooth: "one firm, smooth light-tailed claims",
  heavy: "one firm, heavy-tailed claims",
  kinked: "one firm, empirical or truncated claims",
};

const generate: Generator = (random) => {
  const kind = pick(random, LAW_KINDS);
  const size = logBetween(random, 1e-3, 1e9);
  const claimRate = logBetween(random, 0.3, 500);
  const loading = random() < 0.1 ? between(random, -0.2, 0) : logBetween(random, 0.03, 1);
  const { discount, horizon, interest } = timeTerms(random);
  const reach = size * Math.min(1 / Math.abs(loading), Math.sqrt(claimRate / discount));
  const surplus = random() < 0.05 ? 0 : reach * logBetween(random, 0.1, 10);
  const claims = claimLaw(random, kind, size);
  const rule = dividendRule(random, reach, 0.3 * size * claimRate * (1 + loading), true);
  const treaty = pick(random, [
    { type: "excess-of-loss", loading: Math.max(0, 1.2 * loading), retention: size * logBetween(random, 2, 10) },
    { type: "quota-share", loading: Math.max(0, 1.2 * loading), retained: between(random, 0.7, 1) },
  ]);
  const reinsured = kind !== "exponential" && random() < 0.15;
  return {
    domain: reinsured ? "one firm with a per-claim treaty" : DOMAINS[kind],
    scenario: {
      model: { type: "compound-poisson", surplus, loading, claimRate, claims, interest },
      discount,
      horizon,
      strategies: [reinsured ? { ...rule, reinsurance: treaty } : rule],
      metrics: ONE_FIRM_METRICS,
    },
  };
};

export default generate;
