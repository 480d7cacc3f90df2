import { expect, test } from "vitest";
import { BASIS, barrier, brownian, gap, measured, poisson } from "./setup.js";

const ALL = ["dividends", "lifetime", "ruinProbabilityByHorizon", "dividendVolatility"];

test("a seed fixes the result, whichever other metrics are asked for", () => {
  const run = (metrics: string[], seed: string) => measured(poisson(), barrier(8), metrics, { paths: 5000, seed });
  expect(run(["lifetime"], "a").metrics.lifetime).toEqual(run(ALL, "a").metrics.lifetime);
  expect(run(["lifetime"], "b").metrics.lifetime.value).not.toBe(run(ALL, "a").metrics.lifetime.value);
});

test("the money unit changes no answer", () => {
  const inUnit = (unit: number) =>
    measured(
      poisson({ surplus: 10 * unit, premium: 3.5 * unit }, { kind: "pareto", shape: 3, scale: 6 * unit }),
      barrier(12 * unit),
      ALL,
      { paths: 5000 },
    ).metrics;
  const [small, large] = [inUnit(1e-3), inUnit(1e9)];
  for (const name of ALL)
    expect(large[name].value / small[name].value / (name === "dividends" ? 1e12 : 1)).toBeCloseTo(1, 9);
});

test.each([
  ["compound Poisson", poisson(), 12],
  ["Brownian", brownian(), 3],
])("in a search, neighbouring policies of a %s firm meet the same random numbers", (_, model, level) => {
  const at = (height: number, seed: number, method?: "exact") =>
    measured(model, barrier(height), ["dividends"], { rough: true, paths: 2000, seed: `${seed}` }, method).metrics
      .dividends;
  const step = at(1.001 * level, 0, "exact").value - at(level, 0, "exact").value;
  const misses = Array.from({ length: 8 }, (_, seed) => {
    const [low, high] = [at(level, seed), at(1.001 * level, seed)];
    return (high.value - low.value - step) / Math.hypot(low.error, high.error);
  });
  // On independent paths this would be about 1.
  expect(Math.hypot(...misses) / Math.sqrt(misses.length)).toBeLessThan(0.15);
});

test.each([
  ["compound Poisson", poisson({ surplus: 600 }), 600],
  ["Brownian", brownian(), 40],
])("a %s lifetime too long to simulate is reported as such, beside the other metrics", (_, model, level) => {
  const { metrics, declined } = measured(model, barrier(level), ["dividends", "lifetime"], { paths: 200 });
  expect(Object.keys(metrics)).toEqual(["dividends"]);
  expect(declined).toMatch(/the paths for the lifetime are too long to simulate/);
});

test("a long life that few paths reach is not passed off as a short one", () => {
  const model = brownian({ surplus: 1e-4 });
  expect(measured(model, barrier(40), ["lifetime"], {}, "exact").metrics.lifetime.value).toBeGreaterThan(1e10);
  expect(measured(model, barrier(40), ["lifetime"], { paths: 100 }).declined).toMatch(/too long/);
});

test("a firm that may survive for ever has an infinite lifetime, and Lundberg's chance of ruin", () => {
  const { metrics } = measured(poisson(), [], ["lifetime", "ruinProbability"], { paths: 50_000 });
  expect(metrics.lifetime.value).toBe(Infinity);
  const value = (3 / 3.5) * Math.exp(-10 * (1 / 3 - 1 / 3.5));
  expect(Math.abs(gap(metrics.ruinProbability, { value }))).toBeLessThan(3.5);
});

test("a ruin too rare to be seen has an error above 0", () => {
  const { metrics } = measured(poisson({ surplus: 500 }), [], ["ruinProbabilityByHorizon"], { paths: 1000 });
  expect(metrics.ruinProbabilityByHorizon.value).toBe(0);
  expect(metrics.ruinProbabilityByHorizon.error).toBeGreaterThan(1e-3);
});

test("the error stays small under a tiny discount, and under claims with no mean", () => {
  const heavy = poisson({}, { kind: "pareto", shape: 0.4, scale: 1 });
  for (const [model, discount] of [
    [poisson(), 1e-6],
    [heavy, 0.05],
  ] as const) {
    const [simulated, solved] = (["simulation", "numeric"] as const).map(
      (method) =>
        measured(model, barrier(20), ["dividends"], { basis: { ...BASIS, discount } }, method).metrics.dividends,
    );
    expect(Math.abs(gap(simulated, solved))).toBeLessThan(3.5);
    expect(simulated.error).toBeLessThan(0.01 * solved.value);
  }
});

test("a surplus that outgrows the discount gets no value", () => {
  const { metrics, declined } = measured(poisson({ interest: 0.06 }), [], ["discountedSurplus"], { paths: 100 });
  expect(metrics).toEqual({});
  expect(declined).toMatch(/grows too fast/);
});

test("a firm that cedes all its claims for more than its premium runs dry on time", () => {
  const model = poisson({ premium: -2 }, { kind: "capped", of: { kind: "exponential", mean: 3 }, limit: 0 });
  const { metrics } = measured(model, [], ["lifetime", "ruinProbability"]);
  expect(metrics.lifetime.value).toBeCloseTo(5, 10);
  expect(metrics.ruinProbability.value).toBe(1);
});

test("progress rises to the whole", () => {
  const shares: number[] = [];
  const progress = (_: string, share = NaN): void => void shares.push(share);
  measured(poisson(), [], ["ruinProbabilityByHorizon"], { basis: BASIS, paths: 20_000, progress });
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});
