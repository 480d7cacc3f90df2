import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { evaluate, frontier, optimize, parseScenario } from "../../../index.js";
import { expectClose } from "../../close.js";

const example = (name, ...set) =>
  parseScenario(readFileSync(`examples/${name}.yaml`), { set, readFile: (file) => readFileSync(`examples/${file}`) });

test("the Danish fire losses give a barrier of 610.0, dividends of 2066.4 and a life of 318 years", () => {
  const { results, best } = optimize(example("danish", "model.claims.tail="));
  const { parameters, metrics } = results[best];
  expectClose(parameters.level, 610.0037, 0, 0.04);
  expectClose(metrics.dividends.value, 2066.4466, 0, metrics.dividends.error);
  expectClose(metrics.lifetime.value, 317.86, 0, 0.3);
});

test("with their tail they give a barrier of 602.6, dividends of 2018.04 and a life of 122 years", () => {
  // The scale function's Volterra equation by product integration, with the tail fitted by SciPy.
  const [{ parameters, metrics }] = optimize(example("danish", "strategies=[barrier]")).results;
  expectClose(parameters.level, 602.6, 0, 0.1);
  expectClose(metrics.dividends.value, 2018.043, 1e-5);
  expectClose(metrics.lifetime.value, 122.31, 0, 0.05);
});

describe.each(["nelder-mead", "lbfgs"])("the optimizer %s", (optimizer) => {
  test("finds the thesis's best affine rule", () => {
    expectClose(optimize(example("starter"), { optimizer }).results[1].parameters.q, 1.719, 0, 1e-3);
  });

  test("does as well under a constraint as a row of searches with beta fixed", () => {
    const set = ["objective.subjectTo.lifetime.min=12"];
    const row = Array.from({ length: 20 }, (_, index) => ({ type: "affine", beta: index / 10 }));
    const fixed = optimize(example("starter", ...set, `strategies=${JSON.stringify(row)}`));
    const free = optimize(example("starter", ...set), { optimizer }).results[1];
    expect(free.metrics.lifetime.value).toBeGreaterThanOrEqual(12 - 1e-9);
    expect(free.score).toBeGreaterThanOrEqual(fixed.results[fixed.best].score * (1 - 1e-7));
  });
});

describe("the search says in words", () => {
  test("that an optimum is on a bound", () => {
    const { results } = optimize(example("starter", "strategies[0].level={max: 2}"));
    expect(results[0].parameters.level).toBe(2);
    expect(results[0].warnings.join()).toMatch(/upper bound.*wider range/);
  });

  test("that an optimum is at infinity", () => {
    const { results } = optimize(example("starter", "discount=0.07"));
    expect(results[1].parameters.q).toBe(Infinity);
    expect(results[1].warnings.join()).toMatch(/at infinity/);
  });

  test("that a weight on lifetime has no maximum", () => {
    const { recommendation } = optimize(example("starter", "objective.maximize={dividends: 1, lifetime: 0.01}"));
    expect(recommendation).toMatch(/no maximum.*discountedLifetime/);
  });

  test("how near each strategy comes when none is feasible", () => {
    const { best, findings } = optimize(example("starter", "objective.subjectTo.dividends.min=20"));
    expect(best).toBeNull();
    expect(findings.map(({ text }) => text).join(" ")).toMatch(/barrier misses.*13\.473.*affine misses.*13\.406/);
  });
});

describe("bands", () => {
  test("are counted by the search, and set the most that any rule can pay", () => {
    const { results, findings } = optimize(example("band"));
    // The reference case two-band-optimum, from a series solution of the differential equation.
    const [first, start, last] = results[1].parameters.levels as number[];
    expect([first, start, last].map((level) => Number(level.toPrecision(4)))).toEqual([0, 1.803, 10.22]);
    expect(findings.find(({ topic }) => topic === "ceiling").text).toMatch(/single barrier is not optimal/);
  });

  test("come down to one barrier for exponential claims", () => {
    const { results, findings } = optimize(example("starter", "strategies=[{type: band}]"));
    expect(results[0].parameters.levels).toHaveLength(1);
    expectClose(results[0].parameters.levels[0], 3.527426, 1e-5);
    expect(findings.find(({ topic }) => topic === "ceiling").text).toMatch(/single barrier reaches it/);
  });

  test("are pointed to when they would beat the recommended barrier", () => {
    const { findings } = optimize(example("band", "strategies=[{type: barrier}]"));
    expect(findings.find(({ topic }) => topic === "ceiling").text).toMatch(/Add the strategy band/);
  });
});

describe("a frontier", () => {
  const { curves } = frontier(example("starter"));

  test("trades dividends for lifetime, from the dividend maximum on", () => {
    expectClose(curves[0].points[0].parameters.level, 3.527426, 1e-3);
    for (const { points } of curves) {
      expect(points.length).toBeGreaterThan(10);
      points.slice(1).forEach(({ metrics }, index) => {
        expect(metrics.lifetime.value).toBeGreaterThan(points[index].metrics.lifetime.value);
        expect(metrics.dividends.value).toBeLessThan(points[index].metrics.dividends.value);
      });
    }
  });

  test("holds points that a constrained search cannot better", () => {
    const { points } = curves[1];
    for (const { metrics } of [points[3], points[points.length >> 1]]) {
      const searched = optimize(example("starter", `objective.subjectTo.lifetime.min=${metrics.lifetime.value}`));
      expectClose(metrics.dividends.value, searched.results[1].score, 2e-3);
    }
  });

  test("shows the affine rule paying more smoothly than the barrier", () => {
    const strategies = "strategies=[{type: barrier, level: 610}, {type: affine, q: 0.185, beta: 0}]";
    const metrics = "metrics=[dividendVolatility, yearsWithoutDividend]";
    const [barrier, affine] = evaluate(example("danish", strategies, metrics, "horizon=20"), { paths: 500 }).results;
    expect(affine.metrics.dividendVolatility.value).toBeLessThan(barrier.metrics.dividendVolatility.value / 1.5);
    expect(affine.metrics.yearsWithoutDividend.value).toBe(0);
  });
});

test("a frontier with two branches follows the better one throughout", () => {
  const alone = (...set) => example("capital-exchange", "objective=", "metrics=[dividends, lifetime]", ...set);
  const { points } = frontier(alone("strategies=[{type: barrier}]")).curves[0];
  const { metrics } = points.find((point) => point.metrics.lifetime.value > 300);
  // A long life comes from one high barrier, which may be either firm's.
  const branches =
    "strategies=[{type: barrier, levels: [{min: 15}, {max: 15}]}, {type: barrier, levels: [{max: 15}, {min: 15}]}]";
  const { results, best } = optimize(alone(branches, `objective.subjectTo.lifetime.min=${metrics.lifetime.value}`));
  expectClose(metrics.dividends.value, results[best].score, 2e-3);
});
