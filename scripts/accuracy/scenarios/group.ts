import { between, claimLaw, type Generator, LAW_KINDS, type LawKind, logBetween, pick, type Random } from "../draws.js";

function drawFirm(random: Random, kind: LawKind, unit: number, discount: number) {
  const size = unit * logBetween(random, 0.4, 2.5);
  const claimRate = logBetween(random, 0.5, 50);
  const loading = random() < 0.1 ? between(random, -0.2, 0) : logBetween(random, 0.05, 0.8);
  const reach = size * Math.min(1 / Math.abs(loading), Math.sqrt(claimRate / discount));
  const level = random() < 0.05 ? 0 : reach * logBetween(random, 0.2, 4);
  const surplus = pick(random, [0, level, level * random(), level * random(), level + reach * random()]);
  return { level, firm: { surplus, loading, claimRate, claims: claimLaw(random, kind, size) } };
}

function domainOf(count: number, exchange: boolean, kind: LawKind): string {
  if (!exchange) return "group, each firm alone";
  if (count > 2) return "capital exchange, three firms";
  return `capital exchange, two firms, ${kind === "kinked" ? "empirical or truncated" : "smooth or heavy-tailed"} claims`;
}

const generate: Generator = (random) => {
  const exchange = random() < 0.85;
  const count = exchange ? pick(random, [2, 2, 2, 2, 3]) : pick(random, [2, 3, 4]);
  const kind = pick(random, LAW_KINDS);
  const [unit, discount] = [logBetween(random, 1e-3, 1e9), logBetween(random, 0.02, 0.3)];
  const drawn = Array.from({ length: count }, () => drawFirm(random, kind, unit, discount));
  return {
    domain: domainOf(count, exchange, kind),
    scenario: {
      model: { type: "compound-poisson-group", firms: drawn.map(({ firm }) => firm) },
      discount,
      costOfCapital: 0.06,
      strategies: [{ type: exchange ? "capital-exchange" : "barrier", levels: drawn.map(({ level }) => level) }],
      metrics: ["dividends", "dividends1", "lifetime2", "capitalCost"],
    },
  };
};

export default generate;
