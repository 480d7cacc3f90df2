import { expect, test } from "vitest";
import { choleskySolve } from "../../../src/numerics/cholesky.js";
import { expectClose } from "../../close.js";

test("Cholesky's method solves a system with Hilbert's matrix", () => {
  const hilbert = [0, 1, 2].map((row) => [0, 1, 2].map((column) => 1 / (row + column + 1)));
  const solution = choleskySolve(hilbert, [1, 0, 0]);
  for (const [index, expected] of [9, -36, 30].entries()) expectClose(solution[index], expected, 1e-12);
});

test("an indefinite matrix has no solution until it is shifted", () => {
  const matrix = [
    [1, 0],
    [0, -2],
  ];
  expect(choleskySolve(matrix, [4, 1])).toBeUndefined();
  expect(choleskySolve(matrix, [4, 1], 3)).toEqual([1, 1]);
});
