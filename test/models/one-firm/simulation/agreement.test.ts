import fc from "fast-check";
import { expect, test } from "vitest";
import { cases, describeCase } from "./random-cases.js";
import { barrier, brownian, gap, measured } from "./setup.js";

const METRICS = ["dividends", "discountedSurplus", "ruinTransform", "ruinProbability", "ruinProbabilityByHorizon"];
/** Longer lives take too long for a quick test. */
const LONGEST_LIFE = 300;

test("exact, numeric and simulation agree within their stated errors over random models and policies", () => {
  const gaps: number[] = [];
  let closedForms = 0;
  const agreement = fc.property(cases, (example) => {
    const { model, zones, basis } = example;
    const settings = { basis, paths: 4000, seed: String(gaps.length) };
    const [exact, numeric] = (["exact", "numeric"] as const).map(
      (method) => measured(model, zones, [...METRICS, "lifetime"], settings, method).metrics,
    );
    const life = numeric.lifetime.value;
    const names = life < LONGEST_LIFE || life === Infinity ? [...METRICS, "lifetime"] : METRICS;
    const simulated = measured(model, zones, names, settings).metrics;
    for (const name of names) {
      const place = `${name} of ${describeCase(example)}`;
      const apart = gap(simulated[name], numeric[name]);
      expect(Math.abs(apart), place).toBeLessThan(4.5);
      if (simulated[name].error > 0) gaps.push(apart);
      if (!(exact[name]?.error > 0)) continue;
      expect(Math.abs(gap(numeric[name], exact[name])), place).toBeLessThan(2);
      closedForms++;
    }
  });
  fc.assert(agreement, { seed: 1, numRuns: 120, endOnFailure: true });

  // The standard errors are neither too small nor padded, and the gaps lean to no side.
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  expect(gaps.length).toBeGreaterThan(400);
  expect(closedForms).toBeGreaterThan(80);
  expect(Math.abs(mean(gaps))).toBeLessThan(0.2);
  expect(mean(gaps.map((apart) => apart ** 2))).toBeGreaterThan(0.6);
  expect(mean(gaps.map((apart) => apart ** 2))).toBeLessThan(1.25);
});

test.each([
  ["a barrier", 0, barrier(1.5)],
  ["a barrier with interest", 0.3, barrier(1.5)],
  ["a barrier with negative interest", -0.5, barrier(1.5)],
  ["a threshold", 0, [{ from: 1, rate: 3 }]],
  ["a threshold with interest", -0.3, [{ from: 1, rate: 2 }]],
  ["a steep affine rule", 0, [{ from: 0, rate: 0.3, share: 2 }]],
])("Brownian paths under %s show no bias where ruin is near", (_, interest, zones) => {
  const model = brownian({ surplus: 0.7, interest });
  const exact = measured(model, zones, ["dividends", "lifetime"], {}, "exact").metrics;
  const simulated = measured(model, zones, ["dividends", "lifetime"], { paths: 100_000 }).metrics;
  for (const name of ["dividends", "lifetime"]) {
    expect(Math.abs(gap(simulated[name], exact[name]))).toBeLessThan(3.5);
    expect(simulated[name].error).toBeLessThan(0.007 * exact[name].value);
  }
});
