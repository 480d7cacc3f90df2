import { type Generator, logBetween, pick } from "../draws.js";
import { dividendRule, ONE_FIRM_METRICS } from "../one-firm.js";

/** A small book with few claim sizes, whose value jumps at each of them. */
const generate: Generator = (random) => {
  const sizes = Array.from({ length: pick(random, [1, 2, 2, 3, 4, 12, 60]) }, () => logBetween(random, 1.2, 20));
  const values = [...new Array(pick(random, [1, 3])).fill(1), ...sizes.map((size) => Number(size.toPrecision(3)))];
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const [claimRate, loading] = [logBetween(random, 0.5, 8), logBetween(random, 0.04, 0.4)];
  const rule = dividendRule(random, 2 * mean, 0.3 * mean * claimRate, true);
  const price = loading * logBetween(random, 1.05, 2);
  const treaty = pick(random, [
    { type: "excess-of-loss", loading: price, retention: Math.max(...values) * logBetween(random, 0.7, 1) },
    { type: "quota-share", loading: price, retained: logBetween(random, 0.7, 1) },
  ]);
  return {
    domain: "one firm, a short list of claims",
    scenario: {
      model: {
        type: "compound-poisson",
        surplus: mean * logBetween(random, 0.3, 8),
        loading,
        claimRate,
        claims: { distribution: "empirical", values },
      },
      discount: logBetween(random, 0.02, 0.15),
      horizon: logBetween(random, 1, 10),
      strategies: [random() < 0.3 ? { ...rule, reinsurance: treaty } : rule],
      metrics: ONE_FIRM_METRICS,
    },
  };
};

export default generate;
