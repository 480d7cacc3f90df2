import { expect, test } from "vitest";
import { createCatalog } from "../../../../catalog.js";
import { pathFigures } from "../../../../models/one-firm/analysis/paths.js";
import { buildScenario } from "../../../../src/scenario/build.js";
import { analysisContextOf } from "../../../../src/study/analysis-context.js";
import { studyContextOf } from "../../../../src/study/context.js";
import { frontier } from "../../../../src/study/frontier/frontier.js";
import { evaluate } from "../../../../src/study/optimize/evaluate.js";
import { optimize } from "../../../../src/study/optimize/optimize.js";

const claims = { distribution: "exponential", mean: 3 };
const MOTOR = { type: "compound-poisson", surplus: 10, premium: 3.5, claimRate: 1, claims };
const SIMULATED = { method: "simulation", paths: 4000 } as const;

function scenarioOf(changes) {
  const document = { model: MOTOR, discount: 0.05, horizon: 10, strategies: ["barrier"], metrics: ["dividends"] };
  return buildScenario({ ...document, ...changes }, { catalog: createCatalog() });
}

function fansOf(changes) {
  const scenario = scenarioOf(changes);
  const { results, best } = evaluate(scenario);
  return pathFigures(analysisContextOf(studyContextOf(scenario), results, best));
}

test("a search by simulation finds a barrier that is nearly as good as the best, and says that it is approximate", () => {
  const [{ parameters, warnings }] = optimize(scenarioOf({}), SIMULATED).results;
  const [{ score }] = evaluate(scenarioOf({ strategies: [{ type: "barrier", ...parameters }] })).results;
  // Cani (2018), Table 4.4.
  expect(score).toBeGreaterThan(0.995 * 13.4726);
  expect(warnings.join()).toMatch(/parameters are approximate/);
});

test("a search for the longest life says that it left out lives too long to simulate", () => {
  const objective = { maximize: "lifetime", subjectTo: { dividends: { min: 10 } } };
  const [{ warnings }] = optimize(scenarioOf({ objective }), { ...SIMULATED, paths: 50 }).results;
  expect(warnings.join()).toMatch(/left out .* too long to simulate/);
});

test("a limit on volatility is met on the final paths, and binds", () => {
  const objective = { maximize: "dividends", subjectTo: { dividendVolatility: { max: 0.3 } } };
  const model = { ...MOTOR, surplus: 40, premium: 36, claimRate: 10 };
  const [result] = optimize(scenarioOf({ model, objective, strategies: [{ type: "affine", beta: 0 }] })).results;
  expect(result.constraints).toMatchObject([{ met: true, binding: true }]);
  expect(result.metrics.dividendVolatility.value).toBeGreaterThan(0.295);
  expect(result.metrics.dividendVolatility.value).toBeLessThanOrEqual(0.3);
});

test("along a frontier against empty years, a barrier pays more only by skipping more years", () => {
  const [{ points }] = frontier(scenarioOf({}), { x: "yearsWithoutDividend", y: "dividends", paths: 2000 }).curves;
  const [empty, paid] = ["yearsWithoutDividend", "dividends"].map((name) => points.map((at) => at.metrics[name].value));
  expect(points.length).toBeGreaterThan(5);
  for (const values of [empty, paid]) expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(paid.at(-1)).toBeCloseTo(13.4726, 3);
});

test("the fan of a Brownian surplus far from ruin has the normal quantiles", () => {
  const model = { type: "brownian", surplus: 100, drift: 1, volatility: 2 };
  const [fan, ...others] = fansOf({ model, horizon: 16, strategies: ["none"], metrics: ["discountedSurplus"] });
  expect(others).toEqual([]);
  expect(fan.times.at(-1)).toBe(16);
  for (const [place, score] of [-1.645, -0.674, 0, 0.674, 1.645].entries()) {
    expect(Math.abs((fan.quantiles.at(-1)[place] - 116) / 8 - score)).toBeLessThan(0.15);
  }
});

test("fans follow every strategy through the same claims, and account for every dividend", () => {
  const model = { ...MOTOR, surplus: 200 };
  const strategies = ["none", { type: "barrier", level: 200 }];
  const [kept, held, paid] = fansOf({ model, strategies, horizon: undefined });
  expect([kept, held, paid].map(({ group, entry }) => `${group} ${entry}`)).toEqual([
    "surplus 0",
    "surplus 1",
    "dividends 1",
  ]);
  expect(paid.times.at(-1)).toBe(20);
  for (const [index, path] of paid.paths.entries()) {
    const total = path.reduce((sum, [, amount]) => sum + amount, 0);
    expect(held.paths[index].at(-1)[1] + total).toBeCloseTo(kept.paths[index].at(-1)[1], 8);
  }
});

test("in a fan, a ruined firm counts as 0 and its path ends", () => {
  const [surplus] = fansOf({ strategies: [{ type: "barrier", level: 1 }], horizon: 30 });
  expect(surplus.quantiles.at(-1)).toEqual([0, 0, 0, 0, 0]);
  for (const path of surplus.paths) expect(path.findIndex(([, value]) => value === 0)).toBe(path.length - 1);
});
