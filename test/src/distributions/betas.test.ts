// The chances are those of scipy.stats.beta 1.17.
import { expect, test } from "vitest";
import { distribution } from "../../../src/distributions/index.js";
import { betaLaw } from "../../../src/numerics/incomplete-beta.js";
import { expectClose } from "../../close.js";

const lawOf = (events: number[][]) => {
  const [values, sds, exposures, weights] = [0, 1, 2, 3].map((at) => events.map((event) => event[at] ?? 1));
  return distribution({ kind: "betas", values, sds, exposures, weights });
};

test.each([
  ["skewed", [1, 2, 100], { 0.5: 0.35478085, 1: 0.25468675, 5: 0.048608417, 11: 0.0067526119 }],
  ["U-shaped", [50, 40, 100], { 25: 0.61171571, 50: 0.5, 87.5: 0.31214158 }],
  ["narrow", [30, 1, 100], { 15: 1, 30: 0.49746624, 32: 0.023757135, 35: 5.6526516e-7 }],
  ["nearly total", [99, 3, 100], { 49.5: 0.99997835, 99: 0.82369525, 99.75: 0.72134282 }],
  ["far below its exposure", [1, 0.5, 1e5], { 0.5: 0.85712281, 2: 0.042380048, 3.5: 0.00047422049 }],
  ["nearly always nothing", [1, 20, 1000], { 0.5: 0.010415475, 41: 0.0038936304, 101: 0.0025931236 }],
])("a loss that is %s has its beta law's chances and moments", (_, event, chances) => {
  const law = lawOf([event]);
  for (const [x, chance] of Object.entries(chances)) {
    expect(Math.abs(law.survival(Number(x)) - chance)).toBeLessThan(Math.min(1e-5, 1e-3 * chance));
    expect(law.cdf(Number(x)) + law.survival(Number(x))).toBeCloseTo(1, 12);
  }
  expectClose(law.mean, event[0], 1e-9);
  expectClose(Math.sqrt(law.secondMoment - law.mean ** 2), event[1], 1e-5);
  expect(law.max).toBe(event[2]);
});

test("fixed losses and those that are all or nothing are atoms beside the others", () => {
  const law = lawOf([
    [5, 0, 10, 2],
    [2, 4, 10, 1],
    [3, 1, 10, 1],
  ]);
  expect([...law.atoms.values]).toEqual([0, 5, 10]);
  expect([...law.atoms.weights]).toEqual([0.2, 0.5, 0.05].map((chance) => expect.closeTo(chance, 12)));
  expectClose(law.mean, 3.75, 1e-9);
});

test("the coarser cells of a long table keep the chances of its beta laws, far into the tail", () => {
  const events = Array.from({ length: 15_000 }, (_, at) => {
    const mean = 1.0005 ** at;
    return [mean, mean * (0.3 + (at % 17) / 8), mean * (12 + (at % 101)), 1 / mean];
  });
  const law = lawOf(events);
  const total = events.reduce((sum, event) => sum + event[3], 0);
  for (const x of [1, 30, 1000, 10_000]) {
    const exact = events.reduce((sum, [mean, sd, exposure, weight]) => {
      const both = (mean * (exposure - mean)) / sd ** 2 - 1;
      const { kernel, survival } = betaLaw((both * mean) / exposure, both * (1 - mean / exposure));
      return sum + weight * survival(x / exposure, kernel(x / exposure));
    }, 0);
    expectClose(law.survival(x), exact / total, 2e-4);
  }
});
