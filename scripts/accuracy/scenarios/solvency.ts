// The yearly firms again, in the regulator's terms: limits in every year, a requirement, tax and growth.
import { between, type Generator, pick, type Random } from "../draws.js";
import yearly from "./yearly.js";

const METRICS = [
  "ownersValue",
  "discountedLifetime",
  "expectedResult",
  "yearlyRuinProbability",
  "yearlyBreachProbability",
];

interface Firm {
  model: { surplus: number; minimumCapital: number; result?: { values?: number[] } };
  discount: number;
  strategies: Record<string, unknown>[];
}

const percent = (random: Random, least: number, most: number): string =>
  `${Math.round(100 * between(random, least, most))}%`;

/** A requirement, with a rule in per cent of it. */
function regulated(random: Random, { model, strategies: [{ reinsurance }] }: Firm) {
  const isShort = (model.result?.values?.length ?? Infinity) < 200;
  const modelled = { confidence: pick(random, [0.99, 0.995]), riskMeasure: pick(random, ["var", "tvar"]) };
  const stated = model.surplus * between(random, 0.4, 1.1);
  const rule = pick<object>(random, [
    { type: "barrier", level: percent(random, 1, 2.2) },
    {
      type: "payout-ratio",
      ratio: between(random, 0.3, 1.4),
      floor: percent(random, 0.8, 1.4),
      level: percent(random, 1.5, 2.5),
    },
    { type: "affine", q: between(random, 0.1, 0.5), beta: 0 },
  ]);
  const recapitalization = { cost: random() / 2, trigger: "100%", target: percent(random, 1, 1.4), limit: stated };
  return {
    keys: {
      minimumCapital: percent(random, 0.25, 0.45),
      capitalRequirement: isShort ? stated : pick<unknown>(random, [stated, modelled]),
    },
    strategies: [{ ...rule, reinsurance, ...(random() < 0.3 && { recapitalization }) }],
    metrics: [...METRICS, "capitalRequirement", "solvencyRatio"],
  };
}

const generate: Generator = (random) => {
  const firm = yearly(random).scenario as Firm;
  const [hasRequirement, isMoving] = [random() < 0.6, random() < 0.6];
  const { keys, ...asked } = hasRequirement
    ? regulated(random, firm)
    : { keys: {}, strategies: firm.strategies, metrics: METRICS };
  const tax = { rate: between(random, 0.1, 0.4), lossRelief: pick(random, [0, random(), 1]) };
  const growth = firm.discount * between(random, -0.3, 0.6);
  const moving = isMoving && pick<object>(random, [{ tax }, { growth }, { tax, growth }]);
  const terms = isMoving ? "tax or growth" : hasRequirement ? "a requirement" : "limits in every year";
  return {
    domain: `yearly with ${asked.strategies[0].recapitalization && (isMoving || hasRequirement) ? "fresh capital and solvency terms" : terms}`,
    scenario: {
      ...firm,
      ...asked,
      model: { ...firm.model, ...keys, ...moving },
      compounding: pick(random, ["continuous", "yearly"]),
    },
  };
};

export default generate;
