// A face is the set of states in which the same firms are at their barriers. Each of the others gets a constant transfer
// there, so the generator within a face is a sum over its firms again, and can be inverted directly.
import { bandMatrix } from "../../../src/numerics/banded.js";
import { kroneckerSolver } from "../../../src/numerics/kronecker-sum.js";
import { schurForm } from "../../../src/numerics/schur.js";
import type { Axis } from "./firm-axis.js";

/** A firm's generator below its barrier when it gets `income` more, and its flow into the barrier from each node. */
function helped({ matrix, slope, size }: Axis, income: number) {
  const entry = (row: number, column: number): number =>
    matrix[row * size + column] + income * slope[row * size + column];
  const below = size - 1;
  const inner = new Float64Array(below * below);
  for (let at = 0; at < inner.length; at++) inner[at] = entry(Math.floor(at / below), at % below);
  return { size: below, inner, exit: Array.from({ length: below }, (_, row) => entry(row, below)) };
}

function sumSolver(parts: ReturnType<typeof helped>[], shift: number): (right: Float64Array) => Float64Array {
  if (parts.length !== 1) {
    return kroneckerSolver(
      parts.map(({ inner, size }) => schurForm(inner, size)),
      shift,
    );
  }
  const [{ inner, size }] = parts;
  const matrix = bandMatrix(size, size, size);
  for (let at = 0; at < inner.length; at++) matrix.add(Math.floor(at / size), at % size, inner[at]);
  for (let row = 0; row < size; row++) matrix.add(row, row, -shift);
  return matrix.factor();
}

function faceSolver(axes: Axis[], strides: number[], takers: number[], discount: number) {
  const givers = axes.filter((_, axis) => !takers.includes(axis));
  const income = givers.reduce((sum, { firm }) => sum + firm.premium, 0) / takers.length;
  const leaving = givers.reduce((sum, { matrix }) => sum - matrix[matrix.length - 1], discount);
  const parts = takers.map((axis) => helped(axes[axis], income));
  const solve = sumSolver(parts, leaving);
  const places = axes.reduce(
    (all, { size }, axis) => {
      const nodes = takers.includes(axis) ? [...Array(size - 1).keys()] : [size - 1];
      return all.flatMap((place) => nodes.map((node) => place + node * strides[axis]));
    },
    [0],
  );
  const local = new Float64Array(places.length);
  return (right: Float64Array, values: Float64Array): void => {
    for (let at = 0; at < places.length; at++) {
      local[at] = right[places[at]];
      for (let taker = 0; taker < takers.length; taker++) {
        const { size, exit } = parts[taker];
        const stride = strides[takers[taker]];
        const node = Math.floor(places[at] / stride) % (size + 1);
        local[at] -= exit[node] * values[places[at] + (size - node) * stride];
      }
    }
    const solution = solve(local);
    for (let at = 0; at < places.length; at++) values[places[at]] = solution[at];
  };
}

/**
 * Solves the equations on the faces as if a claim on a firm at its barrier ended everything. Each call overwrites the
 * tensor that the last one returned.
 */
export function facesSolver(axes: Axis[], strides: number[], discount: number): (right: Float64Array) => Float64Array {
  const subsets = Array.from({ length: 2 ** axes.length - 1 }, (_, bits) =>
    [...axes.keys()].filter((axis) => (bits >> axis) & 1),
  );
  const solvers = subsets
    .filter((takers) => takers.every((axis) => axes[axis].size > 1))
    .sort((a, b) => a.length - b.length)
    .map((takers) => faceSolver(axes, strides, takers, discount));
  const values = new Float64Array(strides[0] * axes[0].size);
  return (right) => {
    for (const solve of solvers) solve(right, values);
    return values;
  };
}
