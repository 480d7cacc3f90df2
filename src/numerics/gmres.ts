export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** Adds `factor` × `vector` to `into`. */
export function addMultiple(into: Float64Array, factor: number, vector: Float64Array): void {
  for (let index = 0; index < into.length; index++) into[index] += factor * vector[index];
}

function normalize(vector: Float64Array): number {
  const norm = Math.sqrt(dot(vector, vector));
  if (norm > 0) for (let index = 0; index < vector.length; index++) vector[index] /= norm;
  return norm;
}

/** Short vectors are cut from one store, since an array of its own would cost each more than its arithmetic. */
const STORED = 32_768;
/** It is taken away while it is in use. */
let idleStore: Float64Array | undefined;

/** Modified Gram–Schmidt. The pass that takes out one overlap measures the next. */
function orthogonalize(vector: Float64Array, basis: Float64Array[]): number[] {
  const overlaps = [dot(basis[0], vector)];
  for (let place = 1; place < basis.length; place++) {
    const last = basis[place - 1];
    const next = basis[place];
    const overlap = overlaps[place - 1];
    let sum = 0;
    for (let index = 0; index < vector.length; index++) {
      const rest = vector[index] - overlap * last[index];
      vector[index] = rest;
      sum += rest * next[index];
    }
    overlaps.push(sum);
  }
  addMultiple(vector, -overlaps[basis.length - 1], basis[basis.length - 1]);
  return overlaps;
}

/**
 * Solves A x = b by the generalized minimal residual method (Saad and Schultz 1986), without restarts. `multiply` writes
 * A × `vector` over `into`. `tolerance` and the residual that is returned are relative to the norm of b.
 */
export function gmres(
  multiply: (vector: Float64Array, into: Float64Array) => void,
  right: Float64Array,
  tolerance: number,
  maxSteps: number,
): { solution: Float64Array; residual: number } {
  const store = idleStore ?? new Float64Array(STORED);
  idleStore = undefined;
  const { length: size } = right;
  const vectorAt = (place: number): Float64Array =>
    (place + 1) * size <= STORED ? store.subarray(place * size, (place + 1) * size) : new Float64Array(size);
  const basis = [vectorAt(0)];
  basis[0].set(right);
  const norm = normalize(basis[0]);
  const columns: number[][] = [];
  const rotations: { cos: number; sin: number }[] = [];
  const projected = [norm === 0 ? 0 : 1];
  for (let step = 0; step < maxSteps && Math.abs(projected[step]) > tolerance; step++) {
    const next = vectorAt(step + 1);
    multiply(basis[step], next);
    const column = orthogonalize(next, basis);
    const rest = normalize(next);
    for (let row = 0; row < step; row++) {
      const { cos, sin } = rotations[row];
      const upper = column[row];
      column[row] = cos * upper + sin * column[row + 1];
      column[row + 1] = cos * column[row + 1] - sin * upper;
    }
    const length = Math.hypot(column[step], rest);
    if (!(length > 0)) break;
    rotations.push({ cos: column[step] / length, sin: rest / length });
    projected.push(-rotations[step].sin * projected[step]);
    projected[step] *= rotations[step].cos;
    column[step] = length;
    columns.push(column);
    basis.push(next);
  }
  const solution = new Float64Array(right.length);
  for (let step = columns.length - 1; step >= 0; step--) {
    const weight = projected[step] / columns[step][step];
    for (let row = 0; row < step; row++) projected[row] -= weight * columns[step][row];
    addMultiple(solution, weight * norm, basis[step]);
  }
  idleStore = store;
  return { solution, residual: Math.abs(projected[columns.length]) };
}
