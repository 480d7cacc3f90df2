// A face is the set of states in which the same firms are at their barriers. Each of the others gets a constant transfer
// there, so the generator within a face is a sum over its firms again, and can be inverted directly.
import { fullSolver } from "../../../src/numerics/banded.js";
import { kroneckerSolver } from "../../../src/numerics/kronecker-sum.js";
import { schurForm } from "../../../src/numerics/schur.js";
import type { Axis } from "./firm-axis.js";

/** A firm's generator below its barrier when it gets `income` more, and its flow into the barrier from each node. */
function helped({ matrix, slope, size }: Axis, income: number) {
  const below = size - 1;
  const inner = new Float64Array(below * below);
  const exit: number[] = [];
  for (let row = 0; row < below; row++) {
    for (let column = 0, at = row * size; column < below; column++, at++)
      inner[row * below + column] = matrix[at] + income * slope[at];
    exit.push(matrix[row * size + below] + income * slope[row * size + below]);
  }
  return { size: below, inner, exit };
}

function sumSolver(parts: ReturnType<typeof helped>[], shift: number): (right: Float64Array) => Float64Array {
  if (parts.length === 0) return (right) => right.fill(-right[0] / shift);
  if (parts.length > 1) {
    return kroneckerSolver(
      parts.map(({ inner, size }) => schurForm(inner, size)),
      shift,
    );
  }
  return fullSolver(parts[0].inner, parts[0].size, shift);
}

/** The places in the tensor of a face's nodes, in their order. */
function placesOn(axes: Axis[], strides: number[], takers: number[]): number[] {
  let places = [0];
  for (let axis = 0; axis < axes.length; axis++) {
    const top = axes[axis].size - 1;
    const [from, to] = takers.includes(axis) ? [0, top] : [top, top + 1];
    const longer: number[] = [];
    for (const place of places) for (let node = from; node < to; node++) longer.push(place + node * strides[axis]);
    places = longer;
  }
  return places;
}

function faceSolver(axes: Axis[], strides: number[], takers: number[], discount: number) {
  const givers = axes.filter((_, axis) => !takers.includes(axis));
  const income = givers.reduce((sum, { firm }) => sum + firm.premium, 0) / takers.length;
  const leaving = givers.reduce((sum, { matrix }) => sum - matrix[matrix.length - 1], discount);
  const parts = takers.map((axis) => helped(axes[axis], income));
  const solve = sumSolver(parts, leaving);
  const places = placesOn(axes, strides, takers);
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
