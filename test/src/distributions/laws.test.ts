// Each law's functions are held against quadrature of a survival function that is written out here.
import { describe, expect, test } from "vitest";
import { distribution } from "../../../src/distributions/index.js";
import { integrate } from "../../../src/numerics/gauss-legendre.js";
import { normalCdf } from "../../../src/numerics/special.js";
import { expectClose } from "../../close.js";

const gpd = (shape, scale, location) => ({ kind: "generalized-pareto", shape, scale, location });
const gpdTail = (shape, scale, location) => (x) =>
  x < location ? 1 : Math.max(0, 1 + (shape * (x - location)) / scale) ** (-1 / shape);
const NORMAL = { kind: "normal", mean: -2, sd: 3 };
const normalTail = (x) => normalCdf((-2 - x) / 3);
const LIST = { kind: "empirical", values: [4, -3, 1, 9, 1, 7], weights: [1, 2, 1, 3, 1, 0] };
const listTail = (x) => (x < -3 ? 8 : x < 1 ? 6 : x < 4 ? 4 : x < 9 ? 3 : 0) / 8;

/** In steps that meet every jump and kink of the laws below. */
function area(f, from, to) {
  let sum = 0;
  for (let x = from; x < to; x += 0.25) sum += integrate(f, x, x + 0.25);
  return sum;
}

describe.each([
  ["a generalized Pareto law", gpd(0.3, 2, 1), gpdTail(0.3, 2, 1)],
  ["one without a variance", gpd(0.5, 2, 0), gpdTail(0.5, 2, 0)],
  ["one without a mean", gpd(1, 2, 3), gpdTail(1, 2, 3)],
  ["one of shape 0", gpd(0, 2, 1), (x) => Math.min(1, Math.exp((1 - x) / 2))],
  ["one of a shape next to 0", gpd(1e-13, 2, 1), (x) => Math.min(1, Math.exp((1 - x) / 2))],
  ["a bounded one", gpd(-0.25, 2, 1), gpdTail(-0.25, 2, 1)],
  ["a normal law", NORMAL, normalTail],
  ["a capped normal law", { kind: "capped", of: NORMAL, limit: -1 }, (x) => (x < -1 ? normalTail(x) : 0)],
  [
    "a truncated normal law",
    { kind: "truncated", of: NORMAL, min: -Infinity, max: 1 },
    (x) => Math.max(0, 1 - (1 - normalTail(x)) / (1 - normalTail(1))),
  ],
  ["a weighted list with gains", LIST, listTail],
  [
    "a list with a tail",
    { kind: "tail", of: LIST, above: 2, shape: 0.4, scale: 5 },
    (x) => (x < 2 ? listTail(x) : gpdTail(0.4, 5, 2)(x) / 2),
  ],
  [
    "a mixture with gains",
    { kind: "mixture", components: [LIST, NORMAL].map((of) => ({ weight: 0.5, of })) },
    (x) => (listTail(x) + normalTail(x)) / 2,
  ],
])("%s", (_, spec, tail) => {
  const law = distribution(spec);

  test("has the limited moments of its survival function", () => {
    for (const x of [-50, -4, -3, -0.5, 0, 1.25, 2, 4, 8.5, 30]) {
      expectClose(law.survival(x), tail(x), 1e-10, 1e-15);
      expectClose(law.cdf(x), 1 - tail(x), 1e-10, 1e-15);
      const limited = x - area((y) => 1 - tail(y), -50, x);
      expectClose(law.limitedMean(x), limited, 1e-10, 1e-12);
      expectClose(law.limitedSecondMoment(x), x * x - area((y) => 2 * y * (1 - tail(y)), -50, x), 1e-10, 1e-10);
      expectClose(law.stopLoss(x), law.mean - limited, 1e-10, 1e-12);
      expectClose(law.below(2, x) + law.above(2, x), law.secondMoment, 1e-10);
    }
  });

  test("has the least amount that reaches each probability as its quantile", () => {
    for (const probability of [0.001, 0.25, 0.3, 0.5, 0.7, 0.995]) {
      const x = law.quantile(probability);
      expect(1 - tail(x)).toBeGreaterThan(probability - 1e-12);
      expect(1 - tail(x - 1e-6)).toBeLessThan(probability);
      expect(x).toBeGreaterThanOrEqual(law.min);
    }
  });
});

test("the support has its ends", () => {
  const ends = (spec) => [distribution(spec).min, distribution(spec).max];
  expect(ends(LIST)).toEqual([-3, 9]);
  expect(ends({ kind: "truncated", of: LIST, min: 0, max: 8 })).toEqual([1, 4]);
  expect(ends(gpd(-0.25, 2, 1))).toEqual([1, 9]);
  expect(ends(NORMAL)).toEqual([-Infinity, Infinity]);
});
