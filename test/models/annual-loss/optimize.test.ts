import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, frontier, optimize } from "../../../index.js";
import { findRoot } from "../../../src/numerics/roots.js";
import { expectClose } from "../../close.js";
import { poissonGamma } from "./oracles.js";
import { ALL_TREATIES, annual, compoundOf } from "./scenarios.js";

const RANDOMIZED = { type: "randomized-stop-loss" };
const EXPONENTIAL = { distribution: "exponential", mean: 100 };
/** 1 + θ / r and α, in the formulas of Cani (2018). */
const [PRICE, TAIL] = [1 + 0.2 / 0.07, 0.05];

function bestOf(loss: object, strategy: object, model = {}): Record<string, number> {
  return optimize(annual(loss, [strategy], model)).results[0].parameters as Record<string, number>;
}

test.each([
  ["3.13", EXPONENTIAL, 100 * Math.log(PRICE), 1 - TAIL * PRICE],
  [
    "3.14",
    { distribution: "pareto", shape: 3, scale: 1000 },
    1000 * ((1 / PRICE - TAIL / 2) ** (-1 / 3) - 1),
    (3 * (1 - TAIL * PRICE) - 1) / (2 - TAIL * PRICE),
  ],
  [
    "3.15",
    { distribution: "uniform", max: 5 },
    5 * (1 - 1 / PRICE - TAIL / 2),
    (1 / PRICE - TAIL / 2) / (1 / PRICE + TAIL / 2),
  ],
])("the best lottery is that of equation %s", (_, loss, retention, probability) => {
  const best = bestOf(loss, RANDOMIZED);
  expectClose(best.retention, retention, 1e-5);
  expectClose(best.probability, probability, 1e-5);
});

test("where equation 3.15 gives a negative retention, the best is 0 with probability 1 − α", () => {
  const best = bestOf({ distribution: "uniform", max: 5 }, RANDOMIZED, { reinsurerLoading: 0.001 });
  expect(best.retention).toBe(0);
  expectClose(best.probability, 0.95, 1e-9);
});

test("the middle branch of equation 3.33 holds with α / 4", () => {
  const price = 30;
  const strategies = [RANDOMIZED, { type: "bounded-stop-loss" }];
  const scenario = annual({ distribution: "uniform", max: 5 }, strategies, { reinsurerLoading: 0.07 * (price - 1) });
  const [lottery, layer] = optimize(scenario).results;
  const difference = (5 / 2) * (1 / price + TAIL * ((TAIL / 4) * price - 1));
  expectClose(lottery.score - layer.score, (0.07 / 0.93) * difference, 1e-7);
});

test("either parameter of the lottery can be fixed, as in Proposition 3.4.1 and equation 3.9", () => {
  expectClose(bestOf(EXPONENTIAL, { ...RANDOMIZED, probability: 0.5 }).retention, 100 * Math.log(0.5 / TAIL), 1e-7);
  expectClose(bestOf(EXPONENTIAL, { ...RANDOMIZED, probability: 0.9 }).retention, 100 * Math.log(0.9 * PRICE), 1e-5);
  expectClose(bestOf(EXPONENTIAL, { ...RANDOMIZED, retention: 200 }).probability, 1 - TAIL * Math.exp(2), 1e-9);
});

test("the best layer ends at the VaR, whichever of its parameters is free", () => {
  const atRisk = -100 * Math.log(TAIL);
  for (const given of [{}, { retention: 200 }, { limit: 50 }]) {
    const { retention, limit } = bestOf(EXPONENTIAL, { type: "bounded-stop-loss", ...given });
    expectClose(retention + limit, atRisk, 1e-7);
  }
});

test("under TVaR a lottery gains nothing", () => {
  const best = bestOf(EXPONENTIAL, RANDOMIZED, { riskMeasure: "tvar" });
  expect(best.probability).toBe(1);
  expectClose(best.retention, 100 * Math.log(PRICE), 1e-5);
});

test("on a list of losses, no lottery with its retention on a loss beats the search", () => {
  const lists = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 5, maxLength: 40 });
  const property = fc.property(lists, fc.constantFrom(0.05, 0.2, 0.5), (values, reinsurerLoading) => {
    const loss = { distribution: "empirical", values };
    const model = { reinsurerLoading, confidence: 0.9 };
    const candidates = [...new Set([0, ...values])].map((retention) => {
      const beyond = values.filter((value) => value > retention).length / values.length;
      return { ...RANDOMIZED, retention, probability: Math.max(0, 1 - 0.1 / beyond) };
    });
    const most = Math.max(...evaluate(annual(loss, candidates, model)).results.map(({ score }) => score));
    expectClose(optimize(annual(loss, [RANDOMIZED], model)).results[0].score, most, 1e-8, 1e-8);
  });
  fc.assert(property, { seed: 3, numRuns: 25 });
});

test("the search finds the narrow peak of 100,000 claims a year", () => {
  const { survival } = poissonGamma(1e5, 1, 1);
  const retention = findRoot((x) => survival(x) - 1 / PRICE, 9e4, 11e4);
  const { results } = optimize(annual(compoundOf(1e5, { distribution: "exponential", mean: 1 }), ALL_TREATIES));
  expectClose(results[1].parameters.retention, retention, 0, 2);
  expect(results[2].score).toBeGreaterThan(results[1].score);
  expect(results[3].score).toBeGreaterThan(results[1].score);
});

test.each([1e-6, 1e9])("counting money in units of %s changes no answer", (unit) => {
  const laws = (size: number) => [
    { distribution: "weibull", shape: 0.7, scale: size, probabilityOfZero: 0.3 },
    compoundOf(20, { distribution: "pareto", shape: 2.5, scale: size }),
    compoundOf(3, { distribution: "empirical", values: [1, 2, 7].map((value) => value * size) }),
  ];
  laws(1).forEach((loss, index) => {
    const [plain, scaled] = [loss, laws(unit)[index]].map((law) => optimize(annual(law, ALL_TREATIES)));
    expect(scaled.best).toBe(plain.best);
    for (const [place, { score }] of scaled.results.entries())
      expectClose(score / unit, plain.results[place].score, 1e-7);
  });
});

test("the stop-loss frontier runs from the least capital to the most profit, along its formula", () => {
  const { x, y, curves } = frontier(annual(EXPONENTIAL, [{ type: "stop-loss" }]));
  expect([x, y]).toEqual(["requiredCapital", "profit"]);
  const retentions = curves[0].points.map(({ parameters, metrics }) => {
    const retention = parameters.retention as number;
    const ceded = 100 * Math.exp(-retention / 100);
    const capital = (retention - 110 + 1.2 * ceded) / 0.93;
    expectClose(metrics.requiredCapital.value, capital, 1e-10);
    expectClose(metrics.profit.value, 10 - 0.2 * ceded - 0.07 * capital, 0, 1e-10);
    return retention;
  });
  expect(retentions.length).toBeGreaterThan(20);
  expectClose(retentions[0], 100 * Math.log(1.2), 1e-5);
  expectClose(retentions.at(-1), 100 * Math.log(PRICE), 1e-5);
});
