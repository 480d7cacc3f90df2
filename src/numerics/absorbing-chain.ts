/**
 * Solves x = b + P x for a Markov chain that leaks, by the elimination of Grassmann, Taksar and Heyman (1985). Each pivot
 * is the sum of a row's other entries and its leak, and never 1 less the diagonal. Nothing is subtracted, so a leak of
 * 1e-30 keeps all its digits. `matrix` holds P by rows, and it and `leak` are overwritten. The function returned
 * overwrites b with x. A state that can reach a closed class with a positive b gets Infinity.
 *
 * @example absorbingChain(Float64Array.of(0.75), Float64Array.of(0.25))(Float64Array.of(1)) // [4]
 */
export function absorbingChain(matrix: Float64Array, leak: Float64Array): (right: Float64Array) => Float64Array {
  const size = leak.length;
  const pivots = new Float64Array(size);
  for (let state = size - 1; state >= 0; state--) {
    const source = state * size;
    let pivot = leak[state];
    for (let column = 0; column < state; column++) pivot += matrix[source + column];
    pivots[state] = Math.max(0, pivot);
    const leaking = pivot > 0 ? leak[state] / pivot : 1;
    for (let column = 0; column < state; column++)
      matrix[source + column] = pivot > 0 ? matrix[source + column] / pivot : 0;
    for (let row = 0; row < state; row++) {
      const entering = matrix[row * size + state];
      if (entering === 0) continue;
      leak[row] += entering * leaking;
      addRow(matrix, row * size, source, state, entering);
    }
  }
  const times = (chance: number, value: number): number =>
    value === Infinity ? (chance > 0 ? value : 0) : chance * value;
  return (right) => {
    for (let state = size - 1; state >= 0; state--) {
      if (right[state] === 0) continue;
      right[state] /= pivots[state];
      for (let row = 0; row < state; row++) right[row] += times(matrix[row * size + state], right[state]);
    }
    for (let state = 1; state < size; state++) {
      for (let column = 0; column < state; column++)
        right[state] += times(matrix[state * size + column], right[column]);
    }
    return right;
  };
}

/** Unrolled, since nearly all the time is spent here. */
function addRow(matrix: Float64Array, target: number, source: number, count: number, factor: number): void {
  let offset = 0;
  for (; offset + 3 < count; offset += 4) {
    const to = (target + offset) | 0;
    const from = (source + offset) | 0;
    matrix[to] += factor * matrix[from];
    matrix[to + 1] += factor * matrix[from + 1];
    matrix[to + 2] += factor * matrix[from + 2];
    matrix[to + 3] += factor * matrix[from + 3];
  }
  for (; offset < count; offset++) matrix[target + offset] += factor * matrix[source + offset];
}
