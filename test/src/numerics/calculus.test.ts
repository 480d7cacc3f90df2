import { describe, expect, test } from "vitest";
import { complex, over } from "../../../src/numerics/complex.js";
import { evenSteps } from "../../../src/numerics/even-steps.js";
import { fromSpectrum, toSpectrum } from "../../../src/numerics/fft.js";
import { firstIndex } from "../../../src/numerics/first-index.js";
import { gaussLegendre, integrate, legendre } from "../../../src/numerics/gauss-legendre.js";
import { lagrangeBasis } from "../../../src/numerics/lagrange.js";
import { maximize } from "../../../src/numerics/maximize.js";
import { logPeakIntegral } from "../../../src/numerics/peak-integral.js";
import { findRoot } from "../../../src/numerics/roots.js";
import { gammaAbove, gammaBelow, logNormalCdf, normalCdf, normalQuantile } from "../../../src/numerics/special.js";
import { expectClose } from "../../close.js";

describe("polynomials and quadrature", () => {
  test("Legendre's polynomials have their textbook values", () => {
    expect(legendre(5, 0.75)).toEqual([1, 0.5, -0.125, -0.4375, -0.2890625]);
  });

  test("the three-point Gauss rule has its closed form", () => {
    const { nodes, weights } = gaussLegendre(3);
    for (const [at, side] of [-1, 0, 1].entries()) {
      expectClose(nodes[at], (1 + side * Math.sqrt(0.6)) / 2, 2e-15);
      expectClose(weights[at], (side ? 5 : 8) / 18, 2e-15);
    }
  });

  test.each([1, 4, 8, 16])("%d Gauss points integrate one degree less than twice as many", (points) => {
    expectClose(
      integrate((x) => x ** (2 * points - 1), 0, 2, points),
      4 ** points / (2 * points),
      1e-13,
    );
  });

  test("a Lagrange basis reproduces a cubic and its slope", () => {
    const nodes = Float64Array.of(0, 1, 3, 4);
    const { at, slopes } = lagrangeBasis(nodes);
    const cubed = (weights: Float64Array): number =>
      weights.reduce((sum, weight, node) => sum + weight * nodes[node] ** 3, 0);
    expectClose(cubed(at(2)), 8, 1e-14);
    expect(cubed(at(3))).toBe(27);
    expectClose(cubed(slopes[2]), 27, 1e-14);
  });

  test("a peak's integral gives Γ(101) and, under a slow tail, Γ(0.01)", () => {
    const logGamma = (a: number): number =>
      logPeakIntegral((s) => a * s - Math.exp(s), { centre: Math.log(Math.max(1, a)), width: Math.max(1, a) ** -0.5 });
    expectClose(logGamma(101), Math.log(9.332621544394415e157), 1e-14);
    expectClose(logGamma(0.01), Math.log(99.4325851191506), 1e-12);
  });
});

describe("roots and maxima", () => {
  test("a root is found to the last digit, and so is a jump", () => {
    expectClose(
      findRoot((x) => Math.cos(x) - x, 0, 1),
      0.7390851332151607,
      4e-16,
    );
    expectClose(
      findRoot((x) => (x < Math.PI ? -Infinity : 1), 0, 10),
      Math.PI,
      1e-15,
    );
    expect(() => findRoot(Math.exp, 0, 1)).toThrow("no change of sign");
  });

  test("a smooth maximum is found in few steps, and a corner too", () => {
    let calls = 0;
    const smooth = (x: number): number => {
      calls++;
      return x * Math.exp(-x);
    };
    expectClose(maximize(smooth, 0, 5).x, 1, 1e-7);
    expect(calls).toBeLessThan(25);
    expectClose(maximize((x) => -Math.abs(x - 0.3), 0, 1).x, 0.3, 1e-7);
  });

  test("with the values at the ends, a smooth maximum takes three more, and a corner is still found", () => {
    const within = (f, low, start, high) => {
      let calls = -1;
      const counted = (x) => {
        calls++;
        return f(x);
      };
      const ends = [low, high].map((x) => ({ x, value: f(x) }));
      return { ...maximize(counted, low, high, 3e-4, start, ends), calls };
    };
    const smooth = within((x) => x * Math.exp(-x), 0.95, 1.02, 1.09);
    expectClose(smooth.x, 1, 3e-4);
    expect(smooth.calls).toBeLessThanOrEqual(3);
    expectClose(within((x) => Math.min(3 * (x - 1), 1 - x), 0.95, 1.02, 1.09).x, 1, 2e-3);
  });

  test("bisection finds the first index that holds, or the length", () => {
    expect([0, 3, 9].map((least) => firstIndex(5, (index) => index >= least))).toEqual([0, 3, 5]);
  });
});

describe("special functions", () => {
  test.each([
    [3, 2],
    [5, 40],
    [150, 140],
    [150, 170],
  ])("the incomplete gamma function of shape %d at %d is a Poisson sum", (shape, x) => {
    let [term, sum] = [Math.exp(-x), 0];
    for (let count = 0; count < shape; term *= x / ++count) sum += term;
    expectClose(gammaAbove(shape, x), sum, 1e-12);
    expectClose(gammaBelow(shape, x), 1 - sum, 1e-12);
  });

  test("the normal law has its tabulated values, and Mills's ratio far out", () => {
    expectClose(normalCdf(1), 0.841344746068543, 1e-14);
    expectClose(normalQuantile(0.975), 1.959963984540054, 1e-14);
    expectClose(logNormalCdf(-100), -5000 - Math.log(100 * Math.sqrt(2 * Math.PI)) + Math.log1p(-1e-4 + 3e-8), 1e-14);
  });
});

test("the square of a spectrum convolves a sequence with itself", () => {
  const spectrum = toSpectrum(Float64Array.of(1, 2, 1, 0, 0, 0, 0, 0));
  for (let at = 0; at <= 8; at += 2) {
    const [re, im] = spectrum.subarray(at);
    spectrum.set([re * re - im * im, 2 * re * im], at);
  }
  const found = fromSpectrum(spectrum);
  for (const [at, binomial] of [1, 4, 6, 4, 1, 0, 0, 0].entries()) expectClose(found[at], binomial, 0, 1e-14);
});

test("complex division does not overflow on the way", () => {
  const { re, im } = over(complex(1e300, 1e300), complex(0, 2e300));
  expect([re, im]).toEqual([0.5, -0.5]);
});

test("even steps end exactly at their end", () => {
  expect(evenSteps(0.1, 0.7, 4).at(-1)).toBe(0.7);
  expect(evenSteps(0, 1, 5)).toEqual([0, 0.25, 0.5, 0.75, 1]);
});
