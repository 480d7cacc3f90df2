import { between, claimLaw, type Generator, LAW_KINDS, logBetween, pick, type Random } from "../draws.js";

const METRICS = [
  "ownersValue",
  "dividends",
  "discountedSurplus",
  "lifetime",
  "ruinTransform",
  "ruinProbabilityByHorizon",
  "worstYearRuinProbability",
];

/** A year's mean result and its spread, with the keys that state it. */
interface Year {
  domain: string;
  keys: object;
  mean: number;
  spread: number;
  treaties: unknown[];
}

function resultYear(random: Random, spread: number): Year {
  const mean = spread * between(random, -0.1, 1);
  const draw = (): number => mean + spread * (1 + Math.log(random()));
  const step = spread / pick(random, [1, 4]);
  const [domain, result] = pick<[string, object]>(random, [
    ["yearly, a smooth result", { distribution: "normal", mean, sd: spread }],
    [
      "yearly, a list of results",
      { distribution: "empirical", values: Array.from({ length: pick(random, [5, 40, 2000]) }, draw) },
    ],
    [
      "yearly, results on a lattice",
      {
        distribution: "empirical",
        values: [-2, -1, 1, 2, 3].map((steps) => steps * step),
        weights: [1, 2, 4, 3, 1].map((weight) => weight * (0.5 + random())),
      },
    ],
  ]);
  return { domain, keys: { result }, mean, spread, treaties: [] };
}

function lossYear(random: Random, size: number): Year {
  const claimRate = logBetween(random, 0.5, 100);
  const compound = {
    distribution: "compound",
    claimRate,
    dispersion: pick(random, [1, between(random, 1, 4)]),
    claims: claimLaw(random, pick(random, LAW_KINDS), size),
  };
  const attritional = { distribution: "gamma", mean: claimRate * size, sd: (claimRate * size) / 10 };
  const loss = random() < 0.25 ? { distribution: "sum", parts: [attritional, compound] } : compound;
  const [expected, spread] = [claimRate * size * (loss === compound ? 1 : 2), 1.7 * size * Math.sqrt(claimRate)];
  const margin = (spread / expected) * between(random, 0.2, 1);
  const loading = between(random, 0.1, 0.5);
  const layer = {
    type: "excess-of-loss",
    retention: size * logBetween(random, 1, 5),
    limit: size * logBetween(random, 1, 8),
    loading,
  };
  const retention = expected + spread * between(random, 0.5, 2.5);
  const treaties = [
    layer,
    {
      ...layer,
      reinstatements: pick(random, [0, 1, 2]),
      reinstatementPremium: pick(random, [0, 1]),
      aggregateDeductible: pick(random, [0, size]),
    },
    [layer, { type: "stop-loss", retention, loading }],
    { type: "randomized-stop-loss", retention, probability: random(), loading },
    { type: "bounded-stop-loss", retention, limit: 2 * spread, loading },
    { type: "quota-share", retained: between(random, 0.5, 1), commission: between(random, 0, 0.2) },
  ];
  return {
    domain: "yearly, a compound loss",
    keys: { loading: margin, loss },
    mean: margin * expected,
    spread,
    treaties,
  };
}

const generate: Generator = (random) => {
  const size = logBetween(random, 1e-2, 1e7);
  const { domain, keys, mean, spread, treaties } = random() < 0.5 ? resultYear(random, size) : lossYear(random, size);
  const minimumCapital = pick(random, [0, spread * between(random, 0.5, 3)]);
  const above = (least: number, most: number): number => minimumCapital + spread * between(random, least, most);
  const level = above(1, 5);
  const rule = pick<object>(random, [
    { type: "barrier", level },
    { type: "barrier", level },
    { type: "affine", q: between(random, 0.1, 0.5), beta: Math.abs(mean) * random() },
    { type: "threshold", level, rate: Math.abs(mean) + spread * between(random, -0.2, 2) ** 2 },
    { type: "band", levels: [above(0, 0.3), above(0.5, 1), level] },
    { type: "payout-ratio", ratio: random(), floor: above(0, 1), level },
  ]);
  const reinsured = treaties.length > 0 && random() < 0.6;
  const recapitalization = {
    cost: random() / 2,
    fixedCost: spread * random() * 0.1,
    trigger: above(0, 0.4),
    target: above(0.4, 1),
    limit: spread * between(random, 0.5, 3),
  };
  const discount = between(random, 0.04, 0.15);
  return {
    domain: reinsured ? "yearly with reinsurance" : domain,
    scenario: {
      model: {
        type: "yearly",
        surplus: above(0.2, 4),
        minimumCapital,
        interest: pick(random, [0, 0, discount / 4]),
        ...keys,
      },
      discount,
      horizon: pick(random, [1, 5, 10]),
      strategies: [
        {
          ...rule,
          ...(reinsured && { reinsurance: pick(random, treaties) }),
          ...(random() < 0.2 && { recapitalization }),
        },
      ],
      metrics: METRICS,
    },
  };
};

export default generate;
