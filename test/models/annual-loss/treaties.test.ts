import fc from "fast-check";
import { expect, test } from "vitest";
import { type AnnualTreaty, defineStrategy, evaluate, parseScenario } from "../../../index.js";
import { expectClose } from "../../close.js";
import { type Outcomes, tailMeasures } from "./oracles.js";
import { annual, compoundOf } from "./scenarios.js";

/** Evaluates a treaty that a user's strategy states. */
function outcomeOf(treaty: unknown, loss: object, confidence = 0.95) {
  const own = defineStrategy({
    name: "own",
    models: ["annual-loss"],
    summary: "a test",
    parameters: () => ({}),
    policy: () => treaty as AnnualTreaty,
  });
  const model = { type: "annual-loss", loss, loading: 0.1, reinsurerLoading: 0.25, confidence };
  const document = { model, costOfCapital: 0.06, strategies: [{ type: "own" }] };
  return evaluate(parseScenario(document, { plugins: [own] })).results[0];
}

test("for 99 zeros and one 100, TVaR at 95% is 20 and VaR is 0", () => {
  const loss = { distribution: "empirical", values: [...new Array(99).fill(0), 100] };
  const { metrics } = evaluate(annual(loss, [{ type: "none" }])).results[0];
  expectClose(metrics.retainedTvar.value, 20, 1e-14);
  expect(metrics.retainedRisk.value).toBe(0);
});

test("any lottery over layers on a list of losses gives what listing its outcomes gives", () => {
  const amount = fc.integer({ min: 0, max: 40 });
  const quarters = fc.integer({ min: 0, max: 4 }).map((count) => count / 4);
  const layers = fc.tuple(amount, amount, amount, quarters, quarters).map(([from, width, gap, low, high]) => [
    { from: from + width + gap, to: Infinity, share: high },
    { from, to: from + width, share: low },
  ]);
  const losses = fc
    .array(fc.integer({ min: -5, max: 40 }), { minLength: 1, maxLength: 19 })
    .map((values) => [...values, 100]);
  const confidences = fc.constantFrom(0.5, 0.75, 0.8, 0.9, 0.95, 0.99);
  const property = fc.property(
    losses,
    layers,
    layers,
    quarters,
    confidences,
    (values, one, other, chance, confidence) => {
      const covers = [
        { probability: chance, layers: one },
        { probability: 1 - chance, layers: other },
      ];
      const outcomes: Outcomes = covers.flatMap((cover) =>
        values.map((loss): Outcomes[number] => [
          cover.layers.reduce(
            (kept, { from, to, share }) => kept - share * Math.max(0, Math.min(loss, to) - from),
            loss,
          ),
          cover.probability / values.length,
        ]),
      );
      const mean = values.reduce((sum, loss) => sum + loss) / values.length;
      const ceded = mean - outcomes.reduce((sum, [kept, probability]) => sum + kept * probability, 0);
      const truth = tailMeasures(outcomes, confidence);
      const { metrics } = outcomeOf({ covers }, { distribution: "empirical", values }, confidence);
      expectClose(metrics.retainedRisk.value, truth.var, 1e-12, 1e-12);
      expectClose(metrics.retainedTvar.value, truth.tvar, 1e-10, 1e-10);
      expectClose(metrics.reinsurancePremium.value, 1.25 * ceded, 1e-10, 1e-10);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test.each([
  [{}, /must be \{ covers/],
  [{ covers: [{ probability: 0.5, layers: [] }] }, /sum to 1/],
  [{ covers: [{ probability: 1, layers: [{ from: 0, to: 1, share: 2 }] }] }, /share from 0 to 1/],
  [{ covers: [{ probability: 1, layers: [0, 1].map((from) => ({ from, to: 5, share: 1 })) }] }, /without overlap/],
])("a user's treaty %j is refused with its place and cause", (treaty, cause) => {
  const run = () => outcomeOf(treaty, { distribution: "exponential", mean: 1 });
  expect(run).toThrow(cause);
  expect(run).toThrow(/strategies\.0/);
});

const GIVEN = [
  { type: "none" },
  { type: "stop-loss", retention: 15 },
  { type: "randomized-stop-loss", retention: 12, probability: 0.6 },
  { type: "bounded-stop-loss", retention: 12, limit: 6 },
  { type: "quota-share", retained: 0.6 },
];

test.each([
  { distribution: "gamma", shape: 2, scale: 5, truncateAt: 40 },
  { distribution: "weibull", shape: 0.6, scale: 8, probabilityOfZero: 0.5 },
  { distribution: "pareto", shape: 1.2, scale: 2 },
  { distribution: "empirical", values: [0, 0, 3, 5, 8, 8, 12, 21, 30, 44] },
  compoundOf(3, { distribution: "lognormal", meanlog: 0.5, sdlog: 1.2 }),
  compoundOf(1e5, { distribution: "gamma", shape: 2, scale: 6e-5 }),
  { ...compoundOf(4, { distribution: "uniform", min: 1, max: 5 }), truncateBelow: 4, probabilityOfZero: 0.2 },
])("simulation confirms every metric of every treaty on %j", (loss) => {
  for (const riskMeasure of ["var", "tvar"]) {
    const { results } = evaluate(annual(loss, GIVEN, { riskMeasure }), { verify: true, paths: 100_000 });
    const checks = results.flatMap(({ verification = {} }) => Object.values(verification));
    expect(checks).toEqual(new Array(30).fill(expect.objectContaining({ method: "simulation", agrees: true })));
  }
});

test("the simulator's standard errors match its scatter over seeds", () => {
  const scenario = annual({ distribution: "gamma", shape: 2, scale: 5 }, [GIVEN[2]]);
  const exact = evaluate(scenario).results[0].metrics;
  const runs = Array.from({ length: 60 }, (_, seed) =>
    evaluate(scenario, { method: "simulation", paths: 20_000, seed }),
  );
  for (const name of ["profit", "reinsurancePremium", "retainedRisk", "retainedTvar"]) {
    const gaps = runs.map(
      ({ results: [{ metrics }] }) => (metrics[name].value - exact[name].value) / metrics[name].error,
    );
    const scatter = Math.hypot(...gaps) / Math.sqrt(gaps.length);
    expect(scatter, name).toBeGreaterThan(0.5);
    expect(scatter, name).toBeLessThan(1.25);
  }
});

test("too few years for the confidence level are declined, with the number needed", () => {
  const scenario = annual({ distribution: "exponential", mean: 10 }, [GIVEN[1]], { confidence: 0.995 });
  const { verification } = evaluate(scenario, { verify: true, paths: 500 }).results[0];
  expect(verification?.profit).toEqual({ reason: expect.stringContaining("--paths 2000") });
});
