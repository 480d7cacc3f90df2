import { between, type Generator, logBetween, pick } from "../draws.js";

/** An ordinary firm under a bounded stop-loss. The cover makes one bad year likely, and so the value has tall teeth. */
const generate: Generator = (random) => {
  const attritional = between(random, 300, 500);
  const [claimRate, shape, scale] = [between(random, 2, 8), between(random, 2, 3), between(random, 15, 30)];
  const expected = attritional + (claimRate * scale) / (shape - 1);
  const expenses = between(random, 100, 150);
  const parts = [
    { distribution: "gamma", mean: attritional, sd: attritional * between(random, 0.05, 0.1) },
    { distribution: "compound", claimRate, claims: { distribution: "pareto", shape, scale } },
  ];
  const cover = {
    type: "bounded-stop-loss",
    retention: expected * between(random, 1, 1.25),
    limit: logBetween(random, 200, 800),
    loading: between(random, 0.4, 1.2),
  };
  return {
    domain: "yearly with a bounded stop-loss",
    limited: pick(random, ["worstYearRuinProbability", "yearlyRuinProbability"]),
    scenario: {
      model: {
        type: "yearly",
        surplus: between(random, 450, 700),
        minimumCapital: 200,
        premium: expenses + expected * between(random, 1.02, 1.2),
        expenses,
        loss: { distribution: "sum", parts },
      },
      discount: between(random, 0.05, 0.1),
      horizon: 5,
      strategies: [{ type: "barrier", level: between(random, 280, 600), reinsurance: cover }],
      metrics: ["ownersValue", "lifetime", "worstYearRuinProbability", "yearlyRuinProbability"],
    },
  };
};

export default generate;
