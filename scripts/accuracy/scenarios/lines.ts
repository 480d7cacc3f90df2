// Firms of several lines. Where their years are drawn, a twin with the same law on grids gives the truth.
import { between, claimLaw, type Generator, LAW_KINDS, logBetween, pick, type Random } from "../draws.js";

const METRICS = ["ownersValue", "expectedResult", "yearlyRuinProbability", "ruinProbabilityByHorizon"];
/** Too faint to move any figure, but it makes the years be drawn. */
const FAINT = 1e-9;

interface Firm {
  domain: string;
  model: object;
  reinsurance?: object[];
  /** What the twin has in their place. */
  twin?: Pick<Firm, "model" | "reinsurance">;
}

/** In units in which the year's result has a standard deviation of about 1. */
function correlatedNormals(random: Random, unit: number): Firm {
  const length = pick(random, [2, 3, 6]);
  const [sds, loads] = [0, 1].map(() => Array.from({ length }, () => between(random, 0.2, 0.9)));
  const factors = loads.map((load) => load * pick(random, [1, 1, -0.5]));
  const mean = unit * between(random, 0.3, 0.9);
  const lines = sds.map((sd, index) => [
    `line ${index}`,
    { result: { distribution: "normal", mean: mean / sds.length, sd: sd * unit } },
  ]);
  const pairs = sds.flatMap((_, first) => sds.slice(0, first).map((__, second) => [first, second]));
  const correlations = pairs.map(([a, b]) => ({ between: [`line ${a}`, `line ${b}`], value: factors[a] * factors[b] }));
  const variance = pairs.reduce(
    (sum, [a, b]) => sum + 2 * factors[a] * factors[b] * sds[a] * sds[b],
    sds.reduce((sum, sd) => sum + sd * sd, 0),
  );
  return {
    domain: "lines, drawn years under a copula",
    model: { lines: Object.fromEntries(lines), correlations },
    twin: { model: { result: { distribution: "normal", mean, sd: unit * Math.sqrt(variance) } } },
  };
}

function insurer(random: Random, unit: number): Firm {
  const claimsOf = (claimRate: number, size: number) => ({
    distribution: "compound",
    claimRate,
    dispersion: pick(random, [1, between(random, 1, 3)]),
    claims: claimLaw(random, pick(random, LAW_KINDS), size),
  });
  const [fireRate, stormRate] = [logBetween(random, 2, 200), logBetween(random, 0.3, 3)];
  const [fire, storm] = [fireRate, stormRate].map((rate) => (0.35 * unit) / Math.sqrt(rate));
  const lines = {
    motor: { premium: unit * between(random, 5.3, 5.8), loss: { distribution: "gamma", mean: 5 * unit, sd: unit / 2 } },
    fire: { loading: 0.05, loss: claimsOf(fireRate, fire) },
    storm: { loading: 0.1, loss: claimsOf(stormRate, storm) },
    reserves: { result: { distribution: "normal", mean: 0, sd: unit * between(random, 0.1, 0.5) } },
  };
  const loading = between(random, 0.1, 0.4);
  const limited = { reinstatements: pick(random, [0, 1, 2]), reinstatementPremium: pick(random, [0, 1]) };
  const layer = (line: string, retention: number, limit: number) => ({
    type: "excess-of-loss",
    lines: [line],
    retention,
    limit,
    loading,
  });
  const lower = { ...layer("storm", storm, 2 * storm), ...limited, share: pick(random, [1, 0.6]) };
  const upper = layer("storm", 3 * storm, 5 * storm);
  const others = [
    { ...layer("fire", 2 * fire, 6 * fire), ...(random() < 0.3 && limited) },
    {
      type: "quota-share",
      lines: pick(random, [["motor"], ["motor", "storm"]]),
      retained: between(random, 0.5, 1),
      loading: 0.03,
    },
    {
      type: "bounded-stop-loss",
      lines: ["fire", "storm"],
      retention: fireRate * fire + stormRate * storm + unit / 2,
      limit: unit,
      loading,
    },
  ].filter(() => random() < 0.5);
  const onGrids = { model: { lines }, reinsurance: [lower, upper, ...others] };
  const correlations = [
    ["fire", "storm"],
    ["motor", "reserves"],
  ].map((pair) => ({ between: pair, value: FAINT }));
  return pick<Firm>(random, [
    { domain: "lines, on grids", ...onGrids },
    { domain: "lines, drawn years under a programme", ...onGrids, model: { lines, correlations }, twin: onGrids },
    // No year uses 40 limits, so the upper layer is as good as unlimited.
    {
      domain: "lines, drawn years under a programme",
      model: { lines },
      reinsurance: [lower, { ...upper, reinstatements: 40 }, ...others],
      twin: onGrids,
    },
  ]);
}

const generate: Generator = (random) => {
  const unit = logBetween(random, 1e-2, 1e7);
  const firm = (random() < 0.3 ? correlatedNormals : insurer)(random, unit);
  const level = unit * between(random, 2.5, 4.5);
  const rule = pick<object>(random, [
    { type: "barrier", level },
    { type: "payout-ratio", ratio: between(random, 0.3, 0.8), floor: level / 2, level },
  ]);
  const [surplus, discount] = [unit * between(random, 2, 5), between(random, 0.05, 0.12)];
  const scenarioOf = ({ model, reinsurance }: Pick<Firm, "model" | "reinsurance">) => ({
    model: { type: "yearly", surplus, ...model },
    discount,
    horizon: 5,
    strategies: [{ ...rule, ...(reinsurance && { reinsurance }) }],
    metrics: METRICS,
  });
  return { domain: firm.domain, scenario: scenarioOf(firm), twin: firm.twin && scenarioOf(firm.twin) };
};

export default generate;
