import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MODULES, stamp } from "../../../scripts/vectors/files.js";
import { Random } from "../../../src/numerics/random.js";
import { plainFiller, vectorFiller } from "../../../src/numerics/random-vectors.js";
import { gammaBelow, normalCdf } from "../../../src/numerics/special.js";

const DRAWS = 20_001;

/** Kolmogorov's statistic, times √n. It exceeds 1.95 once in a thousand times. */
function kolmogorov(draws: Float64Array, cdf: (x: number) => number): number {
  const gaps = draws.toSorted().map((x, rank) => Math.abs(cdf(x) - (rank + 0.5) / draws.length));
  return Math.sqrt(draws.length) * gaps.reduce((most, gap) => Math.max(most, gap));
}

test.each(MODULES)('the compiled $name are current; "npm run vectors" writes them again', (module) => {
  expect(readFileSync(module.target, "utf8").split(/\r?\n/)[0]).toBe(stamp(module));
});

test.each([
  ["integer", 1, (x) => x / 2 ** 31],
  ["exponential", 1, (x) => -Math.expm1(-x)],
  ["lognormal", 0.7, (x) => normalCdf(Math.log(x) / 0.7)],
  ["pareto", 0.4, (x) => 1 - (1 + x) ** -2.5],
  ["weibull", 2, (x) => -Math.expm1(-Math.sqrt(x))],
  ["gamma", 3, (x) => gammaBelow(3, x)],
  ["gamma", 0.4, (x) => gammaBelow(0.4, x)],
] as const)("vectors of %s draws with the shape %d follow their law", (law, shape, cdf) => {
  const draws = new Float64Array(DRAWS + 1).fill(-1);
  vectorFiller(law, shape, 3)(new Random("1"), draws, DRAWS);
  expect(draws[DRAWS]).toBe(-1);
  const accepted = draws.filter((x) => x > 0);
  expect(accepted.length).toBeGreaterThan(0.95 * DRAWS);
  expect(kolmogorov(accepted, (x) => cdf(x / 3))).toBeLessThan(1.95);
});

test.each([
  ["integer", [1]],
  ["exponential", [1]],
  ["lognormal", [0.01, 0.7, 9]],
  ["pareto", [0.001, 0.4, 1.9]],
  ["weibull", [0.05, 2, 4]],
  ["gamma", [0.05, 0.4, 1 - 1e-9, 1, 3, 900]],
] as const)("plain JavaScript draws the very numbers of the %s vectors", (law, shapes) => {
  for (const shape of shapes) {
    const [vector, plain] = [vectorFiller, plainFiller].map((filler) => {
      const [fill, random] = [filler(law, shape, 0.3), new Random(`${law} ${shape}`)];
      const draws = new Float64Array(DRAWS + 7);
      fill(random, draws, DRAWS);
      fill(random, draws.subarray(DRAWS), 6);
      return draws;
    });
    expect(plain.findIndex((draw, index) => draw !== vector[index])).toBe(-1);
  }
});

test.each([
  ["uniform", (x) => x],
  ["exponential", (x) => -Math.expm1(-x)],
  ["normal", normalCdf],
] as const)("single %s draws follow their law", (law, cdf) => {
  const random = new Random("1");
  expect(
    kolmogorov(
      Float64Array.from({ length: DRAWS }, () => random[law]()),
      cdf,
    ),
  ).toBeLessThan(1.95);
});

test("a path's numbers depend on the seed and its number alone", () => {
  const [whole, later] = [new Random("a"), new Random("a", 5)];
  whole.normal();
  whole.startPath(7);
  later.startPath(2);
  expect(whole.bits()).toBe(later.bits());
  expect(new Random("a").bits()).not.toBe(new Random("b").bits());
});
