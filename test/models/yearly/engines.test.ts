import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { evaluate, parseScenario } from "../../../index.js";
import generate from "../../../scripts/accuracy/scenarios/yearly.js";
import { normalCdf } from "../../../src/numerics/special.js";
import { expectClose } from "../../close.js";
import { BOOK, metricsOf, NORMAL, WALK } from "./firms.js";

const v = Math.exp(-0.08);

test("a barrier on the walk has de Finetti's closed form", () => {
  // W(x) = v (2 W(x + 1) + W(x − 1)) / 3, with W(−1) = 0 and W(b + 1) = W(b) + 1.
  const root = Math.sqrt(1 - (8 * v * v) / 9);
  const [up, down] = [1 + root, 1 - root].map((top) => top / ((4 * v) / 3));
  const g = (x) => up ** (x + 1) - down ** (x + 1);
  const { ownersValue } = metricsOf(WALK, { type: "barrier", level: 4 }, ["ownersValue"]);
  expect(ownersValue.method).toBe("exact");
  expectClose(ownersValue.value, g(2) / (g(5) - g(4)), 1e-12);
});

test("without dividends the walk is the gambler's ruin, and lives for ever on average", () => {
  const { ruinProbability, lifetime } = metricsOf(WALK, { type: "none" }, ["ruinProbability", "lifetime"]);
  expectClose(ruinProbability.value, 1 / 8, 1e-9);
  expect(lifetime.value).toBe(Infinity);
});

test("a falling walk without dividends lives as long as Wald's identity says", () => {
  const falling = { ...WALK, result: { ...WALK.result, weights: [2, 1] } };
  expectClose(metricsOf(falling, { type: "none" }, ["lifetime"]).lifetime.value, 9, 1e-6);
});

test("a surplus that rounding leaves a hair below the minimum capital is not ruin", () => {
  const tenths = { surplus: 0.3, minimumCapital: 0.1, result: { ...WALK.result, values: [-0.1, 0.1] } };
  const [whole, small] = [
    metricsOf(WALK, { type: "barrier", level: 4 }, ["lifetime"]),
    metricsOf(tenths, { type: "barrier", level: 0.5 }, ["lifetime"]),
  ];
  expectClose(small.lifetime.value, whole.lifetime.value, 1e-10);
});

test("a firm that keeps only its minimum capital lives a geometric time", () => {
  const { lifetime, worstYearRuinProbability } = metricsOf(NORMAL, { type: "barrier", level: 400 }, [
    "lifetime",
    "worstYearRuinProbability",
  ]);
  expectClose(worstYearRuinProbability.value, normalCdf(-100 / 150), 1e-8);
  expectClose(lifetime.value, 1 / normalCdf(-100 / 150), 1e-8);
});

test("capital that is never paid out and never lost grows as an annuity", () => {
  const safe = { surplus: 100, interest: 0.07, result: { distribution: "uniform", min: 5, max: 15 } };
  const { discountedSurplus, lifetime } = metricsOf(safe, { type: "none" }, ["discountedSurplus", "lifetime"]);
  expectClose(discountedSurplus.value, (100 + (10 * v) / (1 - v)) / (1 - v * Math.exp(0.07)), 1e-7);
  expect(lifetime.value).toBe(Infinity);
});

test("owners who always pay in at no cost get the discounted profits", () => {
  const recapitalization = { cost: 0, trigger: 400, target: 400, limit: Infinity };
  const { ownersValue, ruinProbability } = metricsOf(NORMAL, { type: "barrier", level: 400, recapitalization }, [
    "ownersValue",
    "ruinProbability",
  ]);
  expectClose(ownersValue.value, 300 + (100 * v) / (1 - v), 1e-9);
  expect(ruinProbability.value).toBe(0);
});

test("a firm below its minimum capital is ruined at once", () => {
  const metrics = metricsOf({ ...NORMAL, surplus: 399 }, { type: "barrier", level: 700 }, [
    "ownersValue",
    "lifetime",
    "ruinTransform",
  ]);
  expect(Object.values(metrics).map(({ value }) => value)).toEqual([0, 0, 1]);
});

test("two layers with aggregate terms, on drawn years, agree with the one layer that they make up", () => {
  const layer = (retention, limit, reinstatements) => ({
    type: "excess-of-loss",
    retention,
    limit,
    reinstatements,
    loading: 0.3,
  });
  const rule = { type: "barrier", level: 200 };
  const tower = { ...rule, reinsurance: [layer(20, 20, 30), layer(40, 40, 30)] };
  const { ownersValue: drawn } = metricsOf(BOOK, tower, ["ownersValue"]);
  const { ownersValue: solved } = metricsOf(BOOK, { ...rule, reinsurance: layer(20, 60, undefined) }, ["ownersValue"]);
  expectClose(drawn.value, solved.value, 0.005);
  expectClose(drawn.value, solved.value, 0, drawn.error + solved.error);
});

test("the smoothness of a fixed payout from a safe firm is perfect", () => {
  const safe = { surplus: 100, result: { distribution: "uniform", min: 5, max: 15 } };
  const found = metricsOf(safe, { type: "affine", q: 0, beta: 4 }, ["dividendVolatility", "yearsWithoutDividend"], {
    paths: 200,
  });
  expect([found.dividendVolatility.value, found.yearsWithoutDividend.value]).toEqual([0, 0]);
});

test.each([1, 2, 5, 7, 8, 11, 12, 13, 14, 15, 16, 18, 20, 21, 22, 24])(
  "the solver and the simulator agree on random firm %i",
  (seed) => {
    const { scenario: document } = generate(seedrandom(`y${seed}`));
    const scenario = parseScenario({ ...document, metrics: document.metrics.filter((name) => name !== "lifetime") });
    const [solved, simulated] = [{ tolerance: 1e-3 }, { method: "simulation", paths: 1500 }].map(
      (options) => evaluate(scenario, options).results[0].metrics,
    );
    for (const name of scenario.metrics) {
      expect(solved[name].method).not.toBe("simulation");
      expectClose(simulated[name].value, solved[name].value, 0, 4 * simulated[name].error + solved[name].error);
    }
  },
);
