import fc from "fast-check";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { finiteRuin } from "../../../models/shared-claims/engines/exact.js";
import generate from "../../../scripts/accuracy/scenarios/shared-claims.js";
import { integrate } from "../../../src/numerics/gauss-legendre.js";
import { expectClose } from "../../close.js";
import { plainMetrics } from "../firms.js";
import { pair, ruinOf } from "./pairs.js";

/** Formulas (11) to (14) of Burnecki, Teuerle and Wilkowska (2021), with a first term of 1 for a negative loading. */
function printedRuin(theta, u, claims) {
  const root = Math.sqrt(1 + theta);
  const integrand = (x) => {
    const f1 =
      Math.exp(2 * claims * root * Math.cos(x) - (2 + theta) * claims + u * (Math.cos(x) / root - 1)) / (1 + theta);
    const f2 = Math.cos((u * Math.sin(x)) / root) - Math.cos((u * Math.sin(x)) / root + 2 * x);
    return (f1 * f2) / ((2 + theta) / (1 + theta) - (2 * Math.cos(x)) / root);
  };
  return (
    (theta > 0 ? Math.exp((-theta * u) / (1 + theta)) / (1 + theta) : 1) -
    integrate(integrand, 0, Math.PI, 200) / Math.PI
  );
}

describe("the closed form", () => {
  test("equals the paper's integral where that is well behaved", () => {
    for (const theta of [-0.6, -0.1, 0.05, 0.5, 4])
      for (const u of [0, 0.3, 6])
        for (const claims of [0.01, 1, 40])
          expectClose(finiteRuin(theta, u, claims), printedRuin(theta, u, claims), 0, 1e-11);
  });

  // From Seal's formula.
  test.each([
    ["outside the theorem's region", pair([3, 0.3], [4, 0.2], 0.6), 0.262055195646],
    ["on the region's border", pair([3, 0.5625], [4, 0.25], 0.6), 0.153016350227],
    ["for a distant crossing", pair([3, 0.25], [40, 0.2], 0.6), 0.294303552937],
    ["with the firms swapped", pair([4, 0.2], [3, 0.3], 0.4), 0.262055195646],
    ["at zero surplus", pair([0, 0.5], [2, 0.1], 0.5), 0.804689999478],
  ])("holds %s", (_, document, expected) => {
    const { value, method } = ruinOf(document);
    expect(method).toBe("exact");
    expectClose(value, expected, 0, 1e-12);
  });

  test("keeps the digits of a tiny probability", () => {
    // The printed formula in 90-digit arithmetic.
    const document = pair([74.81458198389511 / 2, 0.6979037853156012], [94.30723702345475 / 2, 0.693532038977904], 0.5);
    expectClose(ruinOf(document).value, 2.598995628475331e-14, 1e-12);
  });

  test("tends to the nearer firm's own ruin as the loadings meet", () => {
    expectClose(ruinOf(pair([3, 0.2 + 1e-13], [4, 0.2], 0.5)).value, Math.exp(-1) / 1.2, 1e-11);
  });
});

describe.each(["exact", "numeric", "simulation"])("the %s engine", (method) => {
  test("ignores a firm without a share, even one with no surplus and no margin", () => {
    for (const document of [pair([6, 0.2], [0, -0.1], 1), pair([0, 0], [6, 0.2], 0)]) {
      const { value, error } = ruinOf(document, { method, paths: 50_000 });
      expectClose(value, Math.exp(-1) / 1.2, 0, 4 * error);
    }
  });

  test("finds ruin certain when a firm with a share has no margin", () => {
    expect(ruinOf(pair([6, 0.2], [100, 0], 0.9), { method })).toMatchObject({ value: 1, error: 0 });
  });
});

describe("the solver", () => {
  // From a time-stepping grid, confirmed by five million paths.
  test.each([
    [pair([3, 0.4], [4, 0.15], 0.6, { distribution: "gamma", shape: 2, rate: 2 }), 0.188234],
    [pair([4, 0.45], [4, 0.2], 0.65, { distribution: "lognormal", meanlog: -0.3, sdlog: 0.9 }), 0.222081],
    [pair([7, 0.2], [2, 0.5], 0.6, { distribution: "pareto", shape: 3, scale: 2 }), 0.335969],
  ])("matches a time-stepping grid, in case %#", (document, expected) => {
    expectClose(ruinOf(document).value, expected, 1e-4);
  });

  test("keeps the whole tail of claims with an infinite variance", () => {
    const claims = { distribution: "pareto", shape: 1.1, scale: 1 };
    expectClose(ruinOf(pair([0, 0.02], [5, 0.5], 0.5, claims)).value, 1 / 1.02, 1e-7);
  });

  test("falls back on the firms' own chances when the answer is lost in the inversion's rounding", () => {
    const document = pair([12, 30], [250, 0.1], 0.5);
    const { value, error } = ruinOf(document, { method: "numeric" });
    expect(error).toBeLessThan(1e-3 * value);
    expectClose(value, ruinOf(document).value, 0, error);
  });

  test("agrees with the closed form within its stated error on random pairs", () => {
    const span = (low, high) => fc.integer({ min: 0, max: 1000 }).map((step) => low * (high / low) ** (step / 1000));
    const agrees = (near, gap, loading, lead, unit) => {
      const claims = { distribution: "exponential", mean: unit };
      const document = pair([near * unit, loading * (1 + lead)], [(near + gap) * unit, loading], 0.5, claims);
      const { value, error } = ruinOf(document, { method: "numeric" });
      expect(error).toBeLessThan(1e-4 * value + 1e-13);
      expectClose(value, ruinOf(document).value, 0, error);
    };
    const property = fc.property(
      span(0.01, 10),
      span(0.001, 30),
      span(0.03, 2),
      span(0.01, 10),
      span(1e-3, 1e9),
      agrees,
    );
    fc.assert(property, { seed: 5, numRuns: 15, endOnFailure: true });
  });

  test("agrees with the simulator on random pairs with any claim law", () => {
    const agrees = (seed) => {
      const document = generate(seedrandom(String(seed))).scenario;
      const [solved, simulated] = ["numeric", "simulation"].map(
        (method) => plainMetrics(document, { method, paths: 5000, seed: String(seed) }).ruinProbability,
      );
      expectClose(simulated.value, solved.value, 0, 4 * Math.hypot(solved.error, simulated.error));
    };
    fc.assert(fc.property(fc.nat(), agrees), { seed: 5, numRuns: 20, endOnFailure: true });
  });
});

test("the simulator stays within its error when the crossing is too far off to reach", () => {
  const document = pair([10, 0.0501], [11, 0.05], 0.5);
  const { value, error } = ruinOf(document, { method: "simulation", paths: 4000 });
  expect(error).toBeLessThan(0.01);
  expectClose(value, ruinOf(document).value, 0, 4 * error);
});
