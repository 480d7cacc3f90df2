/** The factor's room, kept from call to call: a new one would cost more than a small system's solution. */
let lower = new Float64Array();

/**
 * The solution of (matrix + shift × identity) x = right for a symmetric matrix, by Cholesky's factorization. There is none
 * unless that sum is positive definite.
 *
 * @example choleskySolve([[4, 2], [2, 3]], [8, 8]) // [1, 2]
 */
export function choleskySolve(matrix: number[][], right: number[], shift = 0): number[] | undefined {
  const size = right.length;
  if (lower.length < size * size) lower = new Float64Array(size * size);
  const x = right.slice();
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row][column] + (row === column ? shift : 0);
      for (let inner = 0; inner < column; inner++) rest -= lower[row * size + inner] * lower[column * size + inner];
      if (row === column && !(rest > 0)) return undefined;
      lower[row * size + column] = row === column ? Math.sqrt(rest) : rest / lower[column * size + column];
      if (column < row) x[row] -= lower[row * size + column] * x[column];
    }
    x[row] /= lower[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let below = row + 1; below < size; below++) x[row] -= lower[below * size + row] * x[below];
    x[row] /= lower[row * size + row];
  }
  return x;
}
