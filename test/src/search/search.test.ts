import { describe, expect, test } from "vitest";
import { undominated } from "../../../src/search/efficient-set.js";
import { EFFORTS } from "../../../src/search/effort.js";
import { finishOnLimits } from "../../../src/search/finish.js";
import { NO_KINKS } from "../../../src/search/kinks.js";
import { lbfgs } from "../../../src/search/lbfgs.js";
import { crossing } from "../../../src/search/line-search.js";
import { nelderMead } from "../../../src/search/nelder-mead.js";
import { isFeasible } from "../../../src/search/problem.js";
import { search } from "../../../src/search/search.js";
import { expectClose } from "../../close.js";
import { problem, rosenbrock, solve } from "./functions.js";

function expectAt({ point }, expected: number[], within: number): void {
  for (const [axis, at] of expected.entries()) expectClose(point[axis], at, 0, within);
}

describe.each([
  ["quadratic models", undefined],
  ["Nelder–Mead", nelderMead],
  ["L-BFGS", lbfgs],
])("by %s, the search", (_, optimizer) => {
  test("follows Rosenbrock's valley", () => {
    expectAt(solve(problem(rosenbrock), 2, { optimizer }), [0.75, 0.75], 1e-3);
  });

  test("finds the highest of the six humps of the camel (Dixon and Szegő 1978)", () => {
    const camel = (x, y) => (4 - 2.1 * x * x + x ** 4 / 3) * x * x + x * y + (4 * y * y - 4) * y * y;
    expectClose(
      solve(
        problem((u, v) => -camel(6 * u - 3, 4 * v - 2)),
        2,
        { optimizer },
      ).value,
      1.0316284535,
      1e-8,
    );
  });

  test("stops where a line touches a circle", () => {
    const best = solve(
      problem(
        (x, y) => 3 * x + 4 * y,
        (x, y) => x * x + y * y - 0.25,
      ),
      2,
      { optimizer },
    );
    expect(isFeasible(best)).toBe(true);
    expectClose(best.value, 2.5, 1e-6);
  });

  test("stops in the corner of two constraints", () => {
    const best = solve(
      problem(
        (x, y) => x + y,
        (x, y) => 2 * x + y - 1,
        (x, y) => x + 3 * y - 1,
      ),
      2,
      { optimizer },
    );
    expect(isFeasible(best)).toBe(true);
    expectAt(best, [0.4, 0.2], 1e-4);
  });
});

test("a constrained peak in two parameters takes fewer calls than its scan", () => {
  const assess = problem(
    (x, y) => x * y,
    (x, y) => x + 2 * y - 0.9,
  );
  const [best] = search(assess, { landmarks: [[], []], starts: [] }, EFFORTS.thorough);
  expectAt(best, [0.45, 0.225], 1e-3);
  expect(assess.trials().length).toBeLessThan(2 * 13 * 7);
});

test("from near a peak, a local search takes a dozen calls", () => {
  const assess = problem((x, y) => 1 - (x - 0.3) ** 2 - 3 * (y - x - 0.2) ** 2);
  const [best] = search(assess, { landmarks: [[], []], starts: [[0.31, 0.49]] }, EFFORTS.climb);
  expectAt(best, [0.3, 0.5], 1e-6);
  expect(assess.trials().length).toBeLessThanOrEqual(12);
});

test("seven parameters reach the point of a ball that is nearest to a corner", () => {
  const squares = (point, centre) => point.reduce((sum, at) => sum + (at - centre) ** 2, 0);
  const assess = problem(
    (...point) => -squares(point, 1),
    (...point) => squares(point, 0.2) / 0.63 - 1,
  );
  expectAt(solve(assess, 7), new Array(7).fill(0.5), 1e-4);
  expect(assess.trials().length).toBeLessThan(1000);
});

test("a ridge that no axis runs along is followed to its top", () => {
  expectClose(
    solve(
      problem((x, y) => 1 - 3 * Math.abs(y - 0.7 * x - 0.1) - (x - 0.63) ** 2),
      2,
    ).value,
    1,
    1e-4,
  );
});

test("a peak on an edge lies exactly on it", () => {
  const { point } = solve(
    problem((x, y) => -((x - 0.37) ** 2) - (y + 0.1) ** 2),
    2,
  );
  expect(point[1]).toBe(0);
  expectClose(point[0], 0.37, 1e-6);
});

test("without a feasible point, the nearest is returned", () => {
  const best = solve(
    problem(
      (x) => x,
      (x, y) => 0.1 + (x - 0.3) ** 2 + (y - 0.6) ** 2,
    ),
    2,
  );
  expect(isFeasible(best)).toBe(false);
  expectAt(best, [0.3, 0.6], 1e-4);
});

describe("kinks", () => {
  const tooth = (x, at, height) => (x >= at ? height * Math.exp((at - x) * 400) : 0);

  test("are followed as they move with another parameter", () => {
    const kinks = ([x], axis) => (axis === 1 ? { ...NO_KINKS, large: [0.21 + x / 2] } : NO_KINKS);
    const best = solve(
      problem((x, y) => tooth(y, 0.21 + x / 2, 2) - (x - 0.44) ** 2 - y / 100),
      2,
      { kinks },
    );
    expectAt(best, [0.4375, 0.21 + 0.4375 / 2], 1e-6);
  });

  test("are found among hundreds of small ones", () => {
    const small = Array.from({ length: 500 }, (_, index) => (index + 0.5) / 500);
    const saw = (x) => 1 - (x - 0.4321) ** 2 - 5 * (x - (small.findLast((at) => at <= x) ?? -1));
    expect(solve(problem(saw), 1, { kinks: () => ({ large: [], small }) }).point).toEqual([small[216]]);
  });

  test("do not hide a constraint that binds just below one", () => {
    const kinks = () => ({ ...NO_KINKS, large: [0.54] });
    const assess = problem(
      (x) => 1 - x + (x >= 0.54 ? 0.01 : 0),
      (x) => 0.51 - x,
    );
    expectAt(solve(assess, 1, { kinks }), [0.51], 1e-9);
  });
});

test("a constraint is moved to where a costly function puts it in a few of its calls", () => {
  const [cheap, costly] = [0.8, 0.79].map((limit) =>
    problem(
      (x, y, z) => x * y * z,
      (x, y, z) => (x + y + z) / limit - 1,
    ),
  );
  const hints = { landmarks: [[], [], []], starts: [] };
  const best = finishOnLimits(cheap, costly, search(cheap, hints, EFFORTS.thorough)[0], hints, 0.05);
  expect(isFeasible(best)).toBe(true);
  expectClose(best.value, (0.79 / 3) ** 3, 3e-3);
  expect(costly.trials().length).toBeLessThanOrEqual(3);
});

test("undominated keeps what nothing beats on both aims", () => {
  const pairs: [number, number][] = [
    [2, 2],
    [1, 3],
    [1, 1],
    [2, 1],
    [Infinity, 0],
    [0, 3],
  ];
  expect(undominated(pairs, (pair) => pair)).toEqual([
    [1, 3],
    [2, 2],
    [Infinity, 0],
  ]);
});

test("a crossing stays where it is when its feasible end, asked again, misses the limit", () => {
  const at = (position) => ({ point: [position], value: 0, violations: [0.2] });
  expect(crossing(at, 0.6, 0.7, 1e-4)).toBe(0.6);
});
