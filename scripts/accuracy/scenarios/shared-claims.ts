import { between, claimLaw, type Generator, LAW_KINDS, type LawKind, logBetween, pick } from "../draws.js";

const DOMAINS: Record<LawKind, string> = {
  exponential: "shared claims, exponential",
  smooth: "shared claims, smooth or heavy-tailed",
  heavy: "shared claims, smooth or heavy-tailed",
  kinked: "shared claims, empirical or truncated",
};

const generate: Generator = (random) => {
  const kind = pick(random, LAW_KINDS);
  const size = logBetween(random, 1e-3, 1e9);
  const low = random() < 0.03 ? between(random, -0.2, 0) : logBetween(random, 0.02, 1);
  const high = random() < 0.05 ? low : low + Math.abs(low) * logBetween(random, 0.01, 10);
  const share = random() < 0.05 ? pick(random, [0, 1]) : between(random, 0.05, 0.95);
  // The lines cross when the firm with the higher loading starts nearer to ruin, as it mostly does here.
  const nearer = random() < 0.08 ? 0 : (size / Math.abs(low)) * logBetween(random, 0.02, 5);
  const further = random() < 0.15 ? nearer * random() : nearer + (size / Math.abs(low)) * logBetween(random, 0.003, 5);
  const firms = [
    { surplus: nearer * share, loading: high },
    { surplus: further * (1 - share), loading: low },
  ];
  const swapped = random() < 0.5;
  return {
    domain: DOMAINS[kind],
    scenario: {
      model: {
        type: "shared-claims",
        claimRate: logBetween(random, 0.1, 1e4),
        claims: claimLaw(random, kind, size),
        firms: swapped ? firms.toReversed() : firms,
      },
      strategies: [{ type: "quota-share", retained: swapped ? 1 - share : share }],
      metrics: ["survival", "ruinProbability"],
    },
  };
};

export default generate;
