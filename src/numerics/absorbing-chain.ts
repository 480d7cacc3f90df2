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
  /** Of each state, once eliminated: the chance that the chain leaks when it leaves. */
  const leaking = new Float64Array(size);

  /** Sends what enters `state` from `row` on to where `state` leads, for the columns from `first`. */
  function pass(row: number, state: number, first: number): number {
    const entering = matrix[row * size + state];
    if (entering === 0) return 0;
    leak[row] += entering * leaking[state];
    for (let column = first; column < state; column++)
      matrix[row * size + column] += entering * matrix[state * size + column];
    return entering;
  }

  // States go four at a time, so that each remaining row is read and written once for all four.
  for (let end = size; end > 0; end -= 4) {
    const first = Math.max(0, end - 4);
    for (let state = end - 1; state >= first; state--) {
      const source = state * size;
      let pivot = leak[state];
      for (let column = 0; column < state; column++) pivot += matrix[source + column];
      pivots[state] = Math.max(0, pivot);
      leaking[state] = pivot > 0 ? leak[state] / pivot : 1;
      for (let column = 0; column < state; column++)
        matrix[source + column] = pivot > 0 ? matrix[source + column] / pivot : 0;
      for (let row = first; row < state; row++) pass(row, state, 0);
    }
    for (let row = 0; row < first; row++) {
      const d = pass(row, first + 3, first);
      const c = pass(row, first + 2, first);
      const b = pass(row, first + 1, first);
      const a = pass(row, first, first);
      if (a !== 0 || b !== 0 || c !== 0 || d !== 0) addRows(matrix, size, row, first, a, b, c, d);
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

/** Adds multiples of the four rows from `first` to `row`, in the columns before `first`. Most of the time is spent here. */
function addRows(
  matrix: Float64Array,
  size: number,
  row: number,
  first: number,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  const target = (row * size) | 0;
  const ofA = (first * size) | 0;
  const ofB = (ofA + size) | 0;
  const ofC = (ofB + size) | 0;
  const ofD = (ofC + size) | 0;
  for (let column = 0; column < first; column++) {
    matrix[(target + column) | 0] +=
      a * matrix[(ofA + column) | 0] +
      b * matrix[(ofB + column) | 0] +
      (c * matrix[(ofC + column) | 0] + d * matrix[(ofD + column) | 0]);
  }
}
