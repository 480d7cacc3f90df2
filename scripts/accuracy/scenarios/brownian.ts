import { type Generator, logBetween } from "../draws.js";
import { dividendRule, ONE_FIRM_METRICS, timeTerms } from "../one-firm.js";

const generate: Generator = (random) => {
  const volatility = logBetween(random, 1e-3, 1e9);
  const drift = volatility * logBetween(random, 0.05, 5) * (random() < 0.1 ? -1 : 1);
  const { discount, horizon, interest } = timeTerms(random);
  const reach = volatility ** 2 / (2 * Math.hypot(drift, volatility * Math.sqrt(discount)));
  return {
    domain: "one firm, Brownian",
    scenario: {
      model: { type: "brownian", surplus: reach * logBetween(random, 0.1, 10), drift, volatility, interest },
      discount,
      horizon,
      strategies: [dividendRule(random, reach, Math.max(0, drift), false)],
      metrics: ONE_FIRM_METRICS,
    },
  };
};

export default generate;
