import { between, logBetween, pick, type Random } from "./draws.js";

export const ONE_FIRM_METRICS = [
  "dividends",
  "lifetime",
  "discountedSurplus",
  "ruinTransform",
  "ruinProbability",
  "ruinProbabilityByHorizon",
  "worstYearRuinProbability",
];

/** A discount and a horizon, and in a third of the cases an interest of either sign below the discount. */
export function timeTerms(random: Random): { discount: number; horizon: number; interest: number } {
  const discount = logBetween(random, 0.02, 0.3);
  const interest = random() < 1 / 3 ? discount * between(random, -0.8, 0.8) : 0;
  return { discount, horizon: logBetween(random, 0.5, 20), interest };
}

/** A dividend rule for a firm whose ruin matters over surpluses of about `reach`, and which earns `income` a year. */
export function dividendRule(random: Random, reach: number, income: number, bands: boolean): object {
  const level = (): number => (random() < 0.05 ? 0 : reach * logBetween(random, 0.1, 10));
  const rules = [
    { type: "none" },
    { type: "barrier", level: level() },
    { type: "barrier", level: level() },
    { type: "affine", q: logBetween(random, 0.01, 10), beta: 0 },
    { type: "affine", q: logBetween(random, 0.01, 1), beta: income * random() ** 2 },
    { type: "threshold", level: level(), rate: income * logBetween(random, 0.02, 1.5) },
    { type: "band", levels: [level(), level(), level()].sort((a, b) => a - b) },
  ];
  return pick(random, rules.slice(0, bands ? undefined : -1));
}
