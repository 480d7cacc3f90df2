import { between, claimLaw, type Generator, LAW_KINDS, logBetween, pick } from "../draws.js";

const generate: Generator = (random) => {
  const size = logBetween(random, 1e-3, 1e9);
  const claimRate = logBetween(random, 0.3, 50);
  const loading = random() < 0.07 ? between(random, -0.3, 0) : logBetween(random, 0.05, 1);
  const discount = logBetween(random, 0.02, 0.2);
  const reach = size * Math.min(1 / Math.abs(loading), Math.sqrt(claimRate / discount));
  const surplus = random() < 0.1 ? 0 : reach * logBetween(random, 0.03, 3);
  const claims = claimLaw(random, pick(random, LAW_KINDS), size);
  const price = Math.abs(loading) * (random() < 0.1 ? between(random, 0, 1) : 1 + logBetween(random, 0.05, 3));
  const terms =
    random() < 0.2
      ? { reinsurerLoading: (2 * price) / size, premiumPrinciple: "variance" }
      : { reinsurerLoading: price };
  const avoidsRuin = random() < 0.5;
  const metric = avoidsRuin ? "ruinProbability" : "discountedSurplus";
  return {
    domain: avoidsRuin ? "dynamic treaty, least ruin" : "dynamic treaty, most discounted surplus",
    scenario: {
      model: { type: "compound-poisson", surplus, loading, claimRate, claims },
      discount,
      strategies: [{ type: pick(random, ["dynamic-quota-share", "dynamic-excess-of-loss"]), ...terms }],
      objective: avoidsRuin ? { minimize: metric } : { maximize: metric },
      metrics: ["discountedSurplus", "ruinProbability", "ruinTransform"],
    },
  };
};

export default generate;
