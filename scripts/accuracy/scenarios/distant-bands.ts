import { type Generator, logBetween, pick } from "../draws.js";

/** A short list of claims, under a low band and a distant barrier: the firm seldom gets there, but then lives very long. */
const generate: Generator = (random) => {
  const sizes = Array.from({ length: pick(random, [1, 2, 3]) }, () =>
    Number(logBetween(random, 1.2, 20).toPrecision(3)),
  );
  const values = [...new Array(pick(random, [1, 3])).fill(1), ...sizes];
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const surplus = mean * logBetween(random, 0.5, 8);
  const low = pick(random, [0, ...values.filter((value) => value < surplus)]);
  return {
    domain: "one firm, a band with a distant barrier",
    limited: "lifetime",
    scenario: {
      model: {
        type: "compound-poisson",
        surplus,
        loading: logBetween(random, 0.05, 0.4),
        claimRate: logBetween(random, 0.5, 8),
        claims: { distribution: "empirical", values },
      },
      discount: logBetween(random, 0.02, 0.15),
      strategies: [{ type: "band", levels: [low, surplus, surplus + mean * logBetween(random, 5, 40)] }],
      metrics: ["dividends", "lifetime"],
    },
  };
};

export default generate;
