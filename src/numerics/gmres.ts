export function dot(a: Float64Array, b: Float64Array): number {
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

/**
 * Solves A x = b by the generalized minimal residual method (Saad and Schultz 1986), without restarts. `multiply` must
 * return a new array. `tolerance` and the residual that is returned are relative to the norm of b.
 */
export function gmres(
  multiply: (vector: Float64Array) => Float64Array,
  right: Float64Array,
  tolerance: number,
  maxSteps: number,
): { solution: Float64Array; residual: number } {
  const basis: Float64Array[] = [right.slice()];
  const norm = normalize(basis[0]);
  const columns: number[][] = [];
  const rotations: { cos: number; sin: number }[] = [];
  const projected = [norm === 0 ? 0 : 1];
  for (let step = 0; step < maxSteps && Math.abs(projected[step]) > tolerance; step++) {
    const next = multiply(basis[step]);
    const column = basis.map((vector) => {
      const overlap = dot(vector, next);
      addMultiple(next, -overlap, vector);
      return overlap;
    });
    const rest = normalize(next);
    rotations.forEach(({ cos, sin }, row) => {
      const upper = column[row];
      column[row] = cos * upper + sin * column[row + 1];
      column[row + 1] = cos * column[row + 1] - sin * upper;
    });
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
  return { solution, residual: Math.abs(projected[columns.length]) };
}
