import { between, claimLaw, type Generator, LAW_KINDS, logBetween, pick, type Random } from "../draws.js";

const METRICS = ["profit", "requiredCapital", "reinsurancePremium", "retainedRisk", "retainedTvar"];

/** A treaty whose amounts are of the order of `spread` away from `centre`. */
function treaty(random: Random, centre: number, spread: number): object {
  const retention = Math.max(0, centre + spread * between(random, -1, 3));
  return pick<object>(random, [
    { type: "none" },
    { type: "stop-loss", retention },
    { type: "randomized-stop-loss", retention, probability: random() },
    { type: "randomized-stop-loss", retention, probability: 1 - logBetween(random, 1e-3, 1) },
    { type: "bounded-stop-loss", retention, limit: spread * logBetween(random, 0.1, 10) },
    { type: "quota-share", retained: random() },
  ]);
}

function lossOf(random: Random, size: number): { domain: string; loss: object; claimRate: number } {
  const kind = pick(random, LAW_KINDS);
  const law = claimLaw(random, kind, size);
  if (random() < 0.35) return { domain: "annual loss, one law", loss: law, claimRate: 1 };
  const claimRate = logBetween(random, 0.05, random() < 0.8 ? 300 : 1e5);
  const claims = kind === "heavy" ? "heavy tails" : kind === "kinked" ? "atoms and edges" : "light tails";
  return {
    domain: `annual loss, compound, ${claims}`,
    loss: { distribution: "compound", claimRate, claims: law },
    claimRate,
  };
}

const generate: Generator = (random) => {
  const size = logBetween(random, 1e-3, 1e9);
  const { domain, loss, claimRate } = lossOf(random, size);
  return {
    domain,
    scenario: {
      model: {
        type: "annual-loss",
        loss,
        loading: between(random, 0.02, 0.5),
        reinsurerLoading: logBetween(random, 0.02, 2),
        confidence: 1 - logBetween(random, 1e-3, 0.2),
        riskMeasure: pick(random, ["var", "tvar"]),
      },
      costOfCapital: between(random, 0.02, 0.15),
      strategies: [treaty(random, claimRate * size, Math.sqrt(Math.max(1, claimRate)) * size)],
      metrics: METRICS,
    },
  };
};

export default generate;
