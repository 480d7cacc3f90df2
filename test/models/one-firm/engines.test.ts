import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defineStrategy, evaluate, optimize, parseScenario } from "../../../index.js";
import { profiles } from "../../../models/one-firm/solvers/numeric/cell-sizes.js";
import { coupling } from "../../../models/one-firm/solvers/numeric/coupling.js";
import { meshOf } from "../../../models/one-firm/solvers/numeric/mesh.js";
import { reachableRegions } from "../../../models/one-firm/solvers/reachable.js";
import { expectClose } from "../../close.js";
import { barrier, measured, poisson } from "./simulation/setup.js";

const METRICS = ["dividends", "lifetime", "discountedSurplus", "ruinTransform"];
const exponential = (mean) => ({ distribution: "exponential", mean });

function metricsOf(model, strategy, options = {}, more = {}, plugins = []) {
  const document = { model, discount: 0.05, strategies: [strategy], metrics: METRICS, ...more };
  return evaluate(parseScenario(document, { plugins }), options).results[0].metrics;
}

function expectEnginesAgree(model, strategy, metrics = METRICS) {
  const exact = metricsOf(model, strategy, { method: "exact" }, { metrics });
  const numeric = metricsOf(model, strategy, { method: "numeric", tolerance: 1e-8 }, { metrics });
  for (const name of metrics) expectClose(numeric[name].value, exact[name].value, 1e-8, 1e-300);
  return exact;
}

describe("closed forms and finite elements agree to 1e-8", () => {
  const book = { type: "compound-poisson", surplus: 10, premium: 3.5, claimRate: 1, claims: exponential(3) };

  test.each([1e-3, 1e-2, 1, 1e2, 1e3])("for q = %d", (q) => {
    expectEnginesAgree(book, { type: "affine", q, beta: 0.2 });
    expectEnginesAgree({ type: "brownian", surplus: 2, drift: 1, volatility: 2 }, { type: "affine", q, beta: 0.2 });
  });

  test("for a lifetime beyond 1e30", () => {
    expect(expectEnginesAgree(book, { type: "barrier", level: 1450 }).lifetime.value).toBeGreaterThan(1e30);
  });

  test("for 20,000 claims a year", () => {
    const large = { type: "compound-poisson", surplus: 300, loading: 0.02, claimRate: 20_000, claims: exponential(1) };
    expectEnginesAgree(large, { type: "barrier", level: 600 });
    expectEnginesAgree(large, { type: "affine", q: 0.5, beta: 10 });
  });

  test("for a diffusion whose drift turns far above the start", () => {
    const model = { type: "brownian", surplus: 0.645, drift: 0.4, volatility: 0.485, interest: -0.0063 };
    const strategy = { type: "threshold", level: 0.44, rate: 0.053 };
    const [exact, numeric] = ["exact", "numeric"].map((method) => metricsOf(model, strategy, { method }).lifetime);
    expect(exact.value).toBeGreaterThan(1e36);
    expectClose(numeric.value, exact.value, 0, numeric.error);
  });
});

test("without dividends the ruin probability is Lundberg's", () => {
  const model = { type: "compound-poisson", surplus: 10, premium: 6, claimRate: 5, claims: exponential(1) };
  for (const method of ["exact", "numeric"]) {
    const { ruinProbability } = metricsOf(model, { type: "none" }, { method }, { metrics: ["ruinProbability"] });
    expectClose(ruinProbability.value, (5 / 6) * Math.exp(-10 / 6), 1e-6);
  }
});

test.each([1.02, 1.1, 1.3, 1.5, 3])(
  "from no surplus, ruin has the chance 1 / (1 + loading) under a Pareto of shape %d",
  (shape) => {
    const claims = { distribution: "pareto", shape, scale: 1 };
    const model = { type: "compound-poisson", surplus: 0, loading: 0.02, claimRate: 1, claims };
    const { value, error } = metricsOf(model, { type: "none" }, {}, { metrics: ["ruinProbability"] }).ruinProbability;
    expectClose(value, 1 / 1.02, 0, error);
    expect(error).toBeLessThan(shape < 1.3 ? 1e-3 : 1e-6);
  },
);

test("Brownian ruin by a horizon follows the inverse Gaussian law", () => {
  // Φ(−3/2) + e^−1 Φ(1/2) for surplus 1, drift 1/2, volatility 1 and four years, from R's pnorm.
  const model = { type: "brownian", surplus: 1, drift: 0.5, volatility: 1 };
  const more = { horizon: 4, metrics: ["ruinProbabilityByHorizon"] };
  const { value, error } = metricsOf(model, { type: "none" }, {}, more).ruinProbabilityByHorizon;
  expectClose(value, 0.06680720126885807 + Math.exp(-1) * 0.6914624612740131, 0, error);
  expect(error).toBeLessThan(1e-4 * value);
});

test("a surplus at a cap falls when the rule below pays more than the income", () => {
  const capped = defineStrategy({
    name: "capped",
    models: ["compound-poisson"],
    summary: "pay the whole surplus each year, up to a cap",
    parameters: () => ({}),
    policy: () => ({
      zones: [
        { from: 0, rate: 0, share: 1 },
        { from: 8, payDownTo: 8 },
      ],
    }),
  });
  const model = { type: "compound-poisson", surplus: 8, premium: 3.5, claimRate: 1, claims: exponential(3) };
  const uncapped = metricsOf(model, { type: "affine", q: 1, beta: 0 });
  const above = metricsOf({ ...model, surplus: 9 }, { type: "capped" }, {}, {}, [capped]);
  expectClose(above.dividends.value, uncapped.dividends.value + 1, 1e-6);
});

test("the money unit changes no answer", () => {
  const documentIn = (unit, shape, loading) => ({
    model: {
      type: "compound-poisson",
      surplus: 12 * unit,
      loading,
      claimRate: 20,
      claims: { distribution: "weibull", shape, scale: unit },
    },
    discount: 0.05,
    strategies: [{ type: "barrier" }, { type: "affine" }],
    metrics: ["dividends", "lifetime"],
  });
  const real = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(real(-6, 12), real(0.6, 3), real(0.1, 0.6), (power, shape, loading) => {
    const unit = 10 ** power;
    const [plain, scaled] = [1, unit].map((size) => optimize(parseScenario(documentIn(size, shape, loading))).results);
    expectClose(scaled[0].parameters.level / unit, plain[0].parameters.level, 1e-4);
    expectClose(scaled[1].parameters.q, plain[1].parameters.q, 1e-4);
    for (const index of [0, 1]) expectClose(scaled[index].score / unit, plain[index].score, 1e-7);
  });
  fc.assert(property, { seed: 1, numRuns: 5 });
});

test("with a few large claims among many small ones, the equations hardly grow with the book", () => {
  const [small, large] = [2000, 200_000].map((claimRate) => {
    const weight = 25 / claimRate;
    const components = [
      { weight: 1 - weight, of: { kind: "exponential", mean: 6e7 / claimRate } },
      { weight, of: { kind: "exponential", mean: 2e6 } },
    ];
    const model = poisson({ surplus: 4e7, premium: 1.25e8, claimRate }, { kind: "mixture", components });
    const solve = (rough) => measured(model, barrier(5e7), ["lifetime"], { rough }, "numeric");
    const [rough, full] = [true, false].map(solve);
    expect(full.warnings).toEqual([]);
    expectClose(rough.metrics.lifetime.value, full.metrics.lifetime.value, 5e-3);
    const regions = reachableRegions(model, { zones: barrier(5e7) });
    const needs = { discount: 0, decayFromZero: Infinity, decayFromStart: Infinity, extraGrowth: 0, roughCells: 15 };
    const cells = meshOf(model, regions, profiles(model, regions, needs), 1);
    return coupling(model.claims, cells, false, Infinity).starts[cells.length];
  });
  expect(large).toBeLessThan(9 * small);
});
