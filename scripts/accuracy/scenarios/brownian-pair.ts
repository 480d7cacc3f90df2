import { between, type Generator, logBetween, pick } from "../draws.js";

function domainOf(correlation: number): string {
  if (correlation === 0 || correlation === 1) return "Brownian pair, correlation 0 or 1";
  return Math.abs(correlation) > 0.9 ? "Brownian pair, correlation near ±1" : "Brownian pair, other correlations";
}

const generate: Generator = (random) => {
  const unit = logBetween(random, 1e-3, 1e9);
  const volatilities = [unit, random() < 0.5 ? unit : unit * logBetween(random, 0.1, 10)];
  const pace = logBetween(random, 0.03, 5);
  const drifts = volatilities.map((volatility) => volatility * pace * logBetween(random, 0.2, 2));
  if (random() < 0.1) drifts[1] = -drifts[0] * between(random, 0, 0.9);
  const together = (drifts[0] + drifts[1]) / (volatilities[0] + volatilities[1]);
  const firms = volatilities.map((volatility, firm) => {
    return { surplus: (volatility / together) * logBetween(random, 0.03, 5), drift: drifts[firm], volatility };
  });
  const gap = logBetween(random, 1e-4, 0.1);
  const correlation = pick(random, [0, 1, -1, gap - 1, 1 - gap, ...[0, 1, 2].map(() => between(random, -0.9, 0.9))]);
  const overdraft = together * pick(random, [0, between(random, -0.95, 0), logBetween(random, 0.05, 20)]);
  return {
    domain: domainOf(correlation),
    scenario: {
      model: { type: "brownian-pair", firms, correlation },
      strategies: [random() < 0.3 ? { type: "none" } : { type: "push-bottom", overdraft }],
      metrics: ["survival", "ruinProbability"],
    },
  };
};

export default generate;
