import { expect, test } from "vitest";
import { maximizeQuadratic } from "../../../src/search/interior-point.js";
import { lbfgs } from "../../../src/search/lbfgs.js";
import { fitModel } from "../../../src/search/local-model.js";
import { expectClose } from "../../close.js";
import { problem } from "./functions.js";

const FLAT = [
  [0, 0],
  [0, 0],
];
const BOX: [number, number][] = [
  [-2, 2],
  [-2, 2],
];

test("the interior-point method finds a tangent point and its multiplier", () => {
  const disc = {
    constant: -1,
    gradient: [0, 0],
    hessian: [
      [2, 0],
      [0, 2],
    ],
  };
  const { point, multiplier } = maximizeQuadratic({ constant: 0, gradient: [3, 4], hessian: FLAT }, [disc], BOX);
  expectClose(point[0], 0.6, 1e-6);
  expectClose(point[1], 0.8, 1e-6);
  expectClose(multiplier, 2.5, 0.2);
});

test("a concave quadratic has its peak inside the box, or on the side or corner that the slopes push it to", () => {
  const hessian = [
    [-2, 1],
    [1, -2],
  ];
  const peak = (gradient) =>
    maximizeQuadratic({ constant: 0, gradient, hessian }, [], BOX).point.map((at) => Number(at.toFixed(4)));
  expect(peak([1, 1])).toEqual([1, 1]);
  // Unbounded, this one is at (4, 2.5). With x held at 2, y is (1 + 2) / 2.
  expect(peak([5.5, 1])).toEqual([2, 1.5]);
  expect(peak([9, -9])).toEqual([2, -2]);
});

test("it leaves a saddle for the side of the box, and misses an impossible constraint by the least", () => {
  const saddle = {
    constant: 0,
    gradient: [0.1, 1],
    hessian: [
      [1, 0],
      [0, -1],
    ],
  };
  expect(maximizeQuadratic(saddle, [], BOX).point.map((at) => Number(at.toFixed(4)))).toEqual([2, 1]);
  const beyond = { constant: 5, gradient: [1, 0], hessian: FLAT };
  expectClose(maximizeQuadratic(saddle, [beyond], BOX).point[0], -2, 1e-6);
});

test.each([[[0.5, 0.5]], [[0, 1]]])("a model at %j of a quadratic is that quadratic", (point) => {
  const assess = problem((x, y) => x - 2 * y + 3 * x * x + 5 * x * y - y * y);
  const { gradient, hessian } = fitModel(assess, assess(point), 0.1, (value) => value).score;
  const [x, y] = point;
  const expected = [(1 + 6 * x + 5 * y) / 10, (-2 + 5 * x - 2 * y) / 10, 0.06, 0.05, 0.05, -0.02];
  for (const [index, found] of [...gradient, ...hessian.flat()].entries()) expectClose(found, expected[index], 1e-9);
});

test.each([
  ["a plateau", () => 1],
  ["a slope without end", ([x, y]) => x + y],
  ["a cliff", ([x, y]) => (x > 0.5 ? 1e9 : y * y - x)],
  ["noise", ([x, y]) => Math.sin(1e6 * x + 1e5 * y)],
])("L-BFGS ends within its calls on %s", (_, cost) => {
  let calls = 0;
  lbfgs(
    (point) => {
      calls++;
      return cost(point);
    },
    2,
    { tolerance: 1e-4, calls: 100 },
  );
  expect(calls).toBeLessThanOrEqual(100 + 2 * 2);
});
