import { describe, expect, test } from "vitest";
import { bandMatrix } from "../../../src/numerics/banded.js";
import { gmres } from "../../../src/numerics/gmres.js";
import { addProductAlong, kroneckerSolver, plainSolver } from "../../../src/numerics/kronecker-sum.js";
import { vectorSolver } from "../../../src/numerics/kronecker-vectors.js";
import { eigenvalues, schurForm } from "../../../src/numerics/schur.js";
import { SmallSystem } from "../../../src/numerics/small-system.js";
import { TriangularSum } from "../../../src/numerics/triangular-sum.js";
import { expectClose } from "../../close.js";

const square = (size: number, entry: (row: number, column: number) => number): Float64Array =>
  Float64Array.from({ length: size * size }, (_, at) => entry(Math.floor(at / size), at % size));
const tridiagonal = (size: number, below: number, main: number, above: number): Float64Array =>
  square(size, (row, column) => [below, main, above][column - row + 1] ?? 0);
/** Moves each entry one place on. Its eigenvalues are the roots of unity, and it stalls an unshifted QR algorithm. */
const cyclic = (size: number): Float64Array => square(size, (row, column) => Number(row === (column + 1) % size));
const times = (matrix: Float64Array, vector: Float64Array): Float64Array =>
  vector.map((_, row) => vector.reduce((sum, entry, column) => sum + matrix[row * vector.length + column] * entry, 0));

function expectVector(found: ArrayLike<number>, expected: ArrayLike<number>, error: number): void {
  expect(found.length).toBe(expected.length);
  for (let at = 0; at < found.length; at++) expectClose(found[at], expected[at], 0, error);
}

describe("the Schur form", () => {
  const angle = (k: number): number => (Math.PI * (k + 1)) / 9;
  test.each([
    ["the second difference", tridiagonal(8, 1, -2, 1), (k) => [-2 + 2 * Math.cos(angle(k)), 0]],
    ["a skew Toeplitz matrix", tridiagonal(8, -1, 3, 4), (k) => [3, 4 * Math.cos(angle(k))]],
    ["a cyclic shift", cyclic(8), (k) => [Math.cos((Math.PI * k) / 4), Math.sin((Math.PI * k) / 4)]],
  ])("of %s has its eigenvalues, and gives the matrix back", (_, matrix, eigenvalue) => {
    const schur = schurForm(matrix, 8);
    const { triangle, orthogonal, blocks } = schur;
    for (let k = 0; k < 8; k++) {
      const [re, im] = eigenvalue(k);
      expect(Math.min(...eigenvalues(schur).map((found) => Math.hypot(found[0] - re, found[1] - im)))).toBeLessThan(
        1e-12,
      );
    }
    // Qᵀ T Q, from the blocks and what lies above them alone.
    const product = square(8, (row, column) => {
      let sum = 0;
      for (let i = 0; i < 8; i++) {
        const start = blocks.findLast((first) => first <= i);
        for (let j = start; j < 8; j++)
          sum += orthogonal[8 * i + row] * triangle[8 * i + j] * orthogonal[8 * j + column];
      }
      return sum;
    });
    expectVector(product, matrix, 1e-13);
  });
});

test("a Kronecker sum is inverted, whatever its eigenvalues", () => {
  const [sizes, shift] = [[3, 5, 4], 0.7];
  const matrices = [tridiagonal(3, 1, -2, 1), tridiagonal(5, -1, -3, 4), cyclic(4).map((entry) => entry / 2)];
  const solution = Float64Array.from({ length: 60 }, (_, at) => Math.sin(at * at));
  const right = solution.map((_, at) => {
    const [i, j, k] = [Math.floor(at / 20), Math.floor(at / 4) % 5, at % 4];
    let sum = -shift * solution[at];
    for (let other = 0; other < 3; other++) sum += matrices[0][3 * i + other] * solution[20 * other + 4 * j + k];
    for (let other = 0; other < 5; other++) sum += matrices[1][5 * j + other] * solution[20 * i + 4 * other + k];
    for (let other = 0; other < 4; other++) sum += matrices[2][4 * k + other] * solution[20 * i + 4 * j + other];
    return sum;
  });
  const applied = solution.map((entry) => -shift * entry);
  for (const [axis, stride] of [20, 4, 1].entries())
    addProductAlong(matrices[axis], sizes[axis], stride, solution, applied);
  expectVector(applied, right, 1e-14);
  const forms = matrices.map((matrix, axis) => schurForm(matrix, sizes[axis]));
  expectVector(kroneckerSolver(forms, shift)(right), solution, 1e-13);
  expectVector(plainSolver(forms, new TriangularSum(forms, shift))(right), solution, 1e-13);
});

test("Kronecker solvers of any shape take turns in the vector code, and agree with plain JavaScript", () => {
  const pairs = [[1], [6], [1, 1], [7, 1], [1, 5, 2], [13, 9], [70, 61]].map((sizes) => {
    const forms = sizes.map((size) => schurForm(tridiagonal(size, -1, -3, 2), size));
    const triangular = new TriangularSum(forms, 0.7);
    const right = Float64Array.from(triangular.places, (place) => Math.sin(place * place + 1));
    return { right, solve: vectorSolver(forms, triangular), expected: plainSolver(forms, triangular)(right) };
  });
  for (const { right, solve, expected } of [...pairs, ...pairs.toReversed()])
    expectVector(solve(right), expected, 1e-13);
});

describe("GMRES", () => {
  const first = Float64Array.of(1, 0, 0, 0, 0, 0);

  test("solves the second difference, whose solution is a parabola", () => {
    const matrix = tridiagonal(20, -1, 2, -1);
    const { solution } = gmres(
      (vector, into) => into.set(times(matrix, vector)),
      new Float64Array(20).fill(2),
      1e-13,
      20,
    );
    expectVector(
      solution,
      solution.map((_, at) => (at + 1) * (20 - at)),
      1e-10,
    );
  });

  test("gains nothing on a cyclic shift until the last step, and says so", () => {
    const solve = (steps: number) => gmres((vector, into) => into.set(times(cyclic(6), vector)), first, 1e-12, steps);
    expect(solve(5).residual).toBe(1);
    expectVector(solve(6).solution, [0, 0, 0, 0, 0, 1], 1e-15);
  });

  test("takes as many steps as there are distinct eigenvalues", () => {
    let steps = 0;
    const multiply = (vector: Float64Array, into: Float64Array): void => {
      steps++;
      into.set(vector.map((entry, at) => entry * (1 + (at % 3))));
    };
    expectVector(gmres(multiply, new Float64Array(6).fill(6), 1e-12, 50).solution, [6, 3, 2, 6, 3, 2], 1e-12);
    expect(steps).toBe(3);
  });

  test("gives 0 for a right-hand side of 0", () => {
    expect(gmres((vector, into) => into.set(vector), new Float64Array(2), 1e-12, 5)).toEqual({
      solution: new Float64Array(2),
      residual: 0,
    });
  });
});

describe("the banded solver", () => {
  function factored(matrix: Float64Array, size: number, lower: number, upper: number) {
    const band = bandMatrix(size, lower, upper);
    for (const [at, entry] of matrix.entries()) band.add(Math.floor(at / size), at % size, entry);
    return band.factor();
  }

  test("solves the second difference for one right-hand side after another", () => {
    const solve = factored(tridiagonal(50, -1, 2, -1), 50, 1, 1);
    const nodes = Array.from({ length: 50 }, (_, at) => at + 1);
    expectVector(
      solve(new Float64Array(50).fill(2)),
      nodes.map((x) => x * (51 - x)),
      1e-10,
    );
    expectVector(solve(new Float64Array(50).fill(51, 49)), nodes, 1e-11);
  });

  test("pivots past a diagonal of zeros, in a wide and lopsided band", () => {
    const matrix = square(30, (row, column) =>
      row !== column && row - column <= 2 && column - row <= 6 ? Math.cos(row * column + row) : 0,
    );
    const solution = Float64Array.from({ length: 30 }, (_, at) => at - 7);
    expectVector(factored(matrix, 30, 2, 6)(times(matrix, solution)), solution, 1e-8);
  });
});

test("a small complex system is solved for both its right-hand sides", () => {
  // The inverse of [[0, i], [2, 1]] is [[i / 2, 1 / 2], [−i, 0]].
  const system = new SmallSystem(2);
  system.re.set([0, 0, 1, 0, 2, 1, 0, 1]);
  system.set(0, 1, 0, 1);
  system.solve();
  const found = [0, 1].flatMap((row) => ([0, 1] as const).flatMap((side) => Object.values(system.unknown(row, side))));
  expectVector(found, [0, 0.5, 0.5, 0, 0, -1, 0, 0], 1e-16);
});
