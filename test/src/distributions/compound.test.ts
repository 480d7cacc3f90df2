import fc from "fast-check";
import { expect, test } from "vitest";
import { type Estimate, evaluate } from "../../../index.js";
import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import { distribution } from "../../../src/distributions/index.js";
import { fromSpectrum, toSpectrum } from "../../../src/numerics/fft.js";
import { findRoot } from "../../../src/numerics/roots.js";
import { expectClose } from "../../close.js";
import { enumerated, panjer, poissonGamma, tailMeasures } from "../../models/annual-loss/oracles.js";
import { annual, compoundOf } from "../../models/annual-loss/scenarios.js";

const NONE = [{ type: "none" }];
const compound = (claimRate: number, claims: DistributionSpec) => distribution({ kind: "compound", claimRate, claims });
const logBetween = (low: number, high: number) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => low * (high / low) ** (step / 1000));

function expectCovered({ value, error }: Estimate, truth: number): void {
  expectClose(value, truth, 1e-12, error);
}

test("the transform of a shifted spike turns round the unit circle, and inverts", () => {
  const spike = Float64Array.from({ length: 8 }, (_, index) => Number(index === 1));
  const spectrum = toSpectrum(spike);
  for (let k = 0; k <= 4; k++) {
    expectClose(spectrum[2 * k], Math.cos((Math.PI * k) / 4), 0, 1e-15);
    expectClose(spectrum[2 * k + 1], -Math.sin((Math.PI * k) / 4), 0, 1e-15);
  }
  for (const [index, value] of fromSpectrum(spectrum).entries()) expectClose(value, spike[index], 0, 1e-15);
});

test("Poisson(197) × lognormal has the 99.5% VaR that actuar finds with a step of 0.05", () => {
  expectClose(compound(197, { kind: "lognormal", meanlog: 0.787, sdlog: 0.717 }).quantile(0.995), 699.95, 0, 0.025);
});

test("for gamma claims at any rate and scale, the stated errors cover the Poisson series and meet the tolerance", () => {
  const inputs = [logBetween(0.01, 2e5), logBetween(0.1, 500), logBetween(1e-3, 1e9), logBetween(1e-4, 0.3)] as const;
  const property = fc.property(...inputs, (claimRate, shape, scale, tail) => {
    const series = poissonGamma(claimRate, shape, scale);
    const retention = scale * (claimRate * shape + Math.sqrt(claimRate * shape * (shape + 1)));
    const loss = compoundOf(claimRate, { distribution: "gamma", shape, scale });
    const scenario = annual(loss, [...NONE, { type: "stop-loss", retention }], { confidence: 1 - tail });
    const [bare, covered] = evaluate(scenario).results;
    // A narrow bracket spares many sums of the long series. `findRoot` throws if it misses the root.
    const sd = scale * Math.sqrt(claimRate * shape * (shape + 1));
    const [bottom, top] = [Math.max(0, retention - 2 * sd), retention + 4 * sd + 20 * scale * (shape + 1)];
    const atRisk = series.survival(0) <= tail ? 0 : findRoot((x) => series.survival(x) - tail, bottom, top);
    expectCovered(bare.metrics.retainedRisk, atRisk);
    expectCovered(bare.metrics.retainedTvar, atRisk + series.stopLoss(atRisk) / tail);
    expectCovered(covered.metrics.reinsurancePremium, 1.2 * series.stopLoss(retention));
    expect(bare.metrics.retainedTvar.error).toBeLessThan(1e-4 * bare.metrics.retainedTvar.value);
    expect([...bare.warnings, ...covered.warnings]).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 40, examples: [[1e5, 2, 1, 0.005]] });
});

test("a tighter tolerance refines the grid", () => {
  const scenario = annual(
    compoundOf(30, { distribution: "exponential", mean: 1 }),
    NONE,
    {},
    { metrics: ["retainedRisk"] },
  );
  const { retainedRisk } = evaluate(scenario, { tolerance: 1e-8 }).results[0].metrics;
  const { survival } = poissonGamma(30, 1, 1);
  expectClose(
    retainedRisk.value,
    findRoot((x) => survival(x) - 0.05, 0, 100),
    1e-8,
  );
});

test("a tolerance that no grid meets is reported", () => {
  const scenario = annual(compoundOf(30, { distribution: "exponential", mean: 1 }), NONE);
  expect(evaluate(scenario, { tolerance: 1e-12 }).results[0].warnings).toEqual([
    expect.stringMatching(/misses the tolerance/),
  ]);
});

test.each([0.7, 1.1, 2.5])("a Pareto tail of shape %s does not wrap round into the bulk", (shape) => {
  const claims = { kind: "pareto", shape, scale: 10 } as const;
  const recursion = panjer(5, distribution(claims).cdf, 0.1, 3001);
  for (const x of [2, 20, 100, 300]) expectClose(compound(5, claims).survival(x), recursion(x), 1e-4);
});

test("far out, a heavy tail is that of one large claim", () => {
  const claims = { kind: "pareto", shape: 1.5, scale: 1 } as const;
  const [one, sum] = [distribution(claims), compound(1e5, claims)];
  expectClose(sum.survival(1e9), 1e5 * one.survival(1e9 - sum.mean), 1e-3);
  expectClose(sum.stopLoss(1e9), 1e5 * one.stopLoss(1e9 - sum.mean), 1e-3);
});

test("an infinite mean is Infinity in the law and refused in a scenario, unless the sum is truncated", () => {
  const law = compound(10, { kind: "pareto", shape: 0.9, scale: 1 });
  expect([law.mean, law.stopLoss(1e6)]).toEqual([Infinity, Infinity]);
  const loss = compoundOf(10, { distribution: "pareto", shape: 0.9, scale: 1 });
  expect(() => annual(loss, NONE)).toThrow(/model\.loss.*the mean is infinite/);
  const { retainedRisk } = evaluate(annual({ ...loss, truncateAt: 300 }, NONE)).results[0].metrics;
  const survival = panjer(10, distribution({ kind: "pareto", shape: 0.9, scale: 1 }).cdf, 0.05, 6001);
  expectClose((survival(retainedRisk.value) - survival(300)) / (1 - survival(300)), 0.05, 1e-3);
});

test.each([
  [2, [1, 2, 5]],
  [0.2, [0, 0.1, 0.3]],
  [400, [3, 7]],
  [12, [1, Math.PI, 10 * Math.E]],
])("at a rate of %s, the VaR of claims of %j is exactly an atom", (claimRate, values) => {
  const loss = compoundOf(claimRate, { distribution: "empirical", values });
  const { metrics } = evaluate(annual(loss, NONE, { confidence: 0.99 })).results[0];
  const truth = tailMeasures(enumerated(claimRate, values), 0.99);
  expectClose(metrics.retainedRisk.value, truth.var, 1e-13);
  expectCovered(metrics.retainedTvar, truth.tvar);
});

test("years without a claim, or with one, keep their atoms among continuous claims", () => {
  const law = compound(0.1, { kind: "capped", of: { kind: "exponential", mean: 1 }, limit: 2 });
  expectClose(law.cdf(0), Math.exp(-0.1), 1e-15);
  expect(law.quantile(0.99)).toBe(2);
});

test("what the transform cannot resolve is refused", () => {
  const loss = compoundOf(100, { distribution: "exponential", mean: 1 });
  expect(() => annual({ ...loss, truncateBelow: 230 }, NONE)).toThrow(/too little to compute/);
  expect(() => annual({ ...loss, claimRate: 1e12 }, NONE)).toThrow(/claims a year, which is the limit/);
});
