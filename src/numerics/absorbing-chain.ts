import { zeros } from "./zeros.js";

/**
 * The expected visits to each state of a Markov chain that leaks, from `start` on, by the elimination of Grassmann, Taksar
 * and Heyman (1985). Each pivot is the sum of a row's other entries and its leak, and never 1 less the diagonal. Nothing
 * is subtracted, so a leak of 1e-30 keeps all its digits. `matrix` holds the chances by rows, and it and `leak` are
 * overwritten. The states of a closed class that can be reached get Infinity.
 *
 * @example expectedVisits(Float64Array.of(0.75), Float64Array.of(0.25), 0) // [4]
 */
export function expectedVisits(matrix: Float64Array, leak: Float64Array, start: number): Float64Array {
  const size = leak.length;
  const visits = zeros(size);
  const pivots = eliminate(matrix, leak);
  visits[start] = 1;
  for (let state = start; state > 0; state--) {
    const entering = visits[state];
    for (let column = 0; column < state; column++) visits[column] += entering * matrix[state * size + column];
  }
  for (let state = 0; state < size; state++) {
    if (visits[state] === 0) continue;
    const count = visits[state] / pivots[state];
    visits[state] = count;
    for (let column = state + 1; column < size; column++) visits[column] += times(matrix[state * size + column], count);
  }
  return visits;
}

function times(amount: number, count: number): number {
  return Math.abs(count) === Infinity ? (amount > 0 && count > 0 ? count : 0) : amount * count;
}

/** The expected sum of a reward for each visit. Endless visits without a reward add nothing. */
export function totalOver(visits: Float64Array, reward: (state: number) => number): number {
  let sum = 0;
  for (let state = 0; state < visits.length; state++) sum += times(reward(state), visits[state]);
  return sum;
}

/** Eliminates the states from the last down, and returns their pivots. Each one's row and leak become those given that it is left. */
function eliminate(matrix: Float64Array, leak: Float64Array): Float64Array {
  const size = leak.length | 0;
  const pivots = zeros(size);
  // States go four at a time, so that each remaining row is read and written once for all four.
  for (let end = size; end > 0; end -= 4) {
    const first = Math.max(0, end - 4);
    for (let state = end - 1; state >= first; state--) pivotOn(matrix, leak, pivots, state, first);
    if (first > 0) passBlock(matrix, leak, first);
  }
  return pivots;
}

/** Sends what enters `state` from the rows from `first` on to where `state` leads. */
function pivotOn(matrix: Float64Array, leak: Float64Array, pivots: Float64Array, state: number, first: number): void {
  const size = leak.length | 0;
  const source = Math.imul(state, size);
  let pivot = leak[state];
  for (let column = 0; column < state; column++) pivot += matrix[(source + column) | 0];
  pivots[state] = Math.max(0, pivot);
  leak[state] = pivot > 0 ? leak[state] / pivot : 1;
  for (let column = 0; column < state; column++)
    matrix[(source + column) | 0] = pivot > 0 ? matrix[(source + column) | 0] / pivot : 0;
  for (let row = first; row < state; row++) {
    const target = Math.imul(row, size);
    const entering = matrix[target + state];
    leak[row] += entering * leak[state];
    for (let column = 0; column < state; column++)
      matrix[(target + column) | 0] += entering * matrix[(source + column) | 0];
  }
}

/** The same for the four states from `first`, and every row before them. */
function passBlock(matrix: Float64Array, leak: Float64Array, first: number): void {
  const size = leak.length | 0;
  const ofB = (Math.imul(first + 1, size) + first) | 0;
  const ofC = (ofB + size) | 0;
  const ofD = (ofC + size) | 0;
  // Rows go two at a time. A last one is paired with itself, without weight.
  let waiting = -1;
  for (let row = 0; row < first; row++) {
    const at = (Math.imul(row, size) + first) | 0;
    if (matrix[at] === 0 && matrix[at + 1] === 0 && matrix[at + 2] === 0 && matrix[at + 3] === 0) continue;
    const d = matrix[at + 3];
    const c = matrix[at + 2] + d * matrix[ofD + 2];
    const b = matrix[at + 1] + d * matrix[ofD + 1] + c * matrix[ofC + 1];
    const a = matrix[at] + d * matrix[ofD] + c * matrix[ofC] + b * matrix[ofB];
    matrix[at] = a;
    matrix[at + 1] = b;
    matrix[at + 2] = c;
    leak[row] += a * leak[first] + b * leak[first + 1] + c * leak[first + 2] + d * leak[first + 3];
    if (waiting < 0) waiting = row;
    else {
      addBlock(matrix, size, first, waiting, row, 1);
      waiting = -1;
    }
  }
  if (waiting >= 0) addBlock(matrix, size, first, waiting, waiting, 0);
}

/** Adds to two rows what the four states from `first` pass on, to the second `weight` times. Most of the time is spent here. */
function addBlock(matrix: Float64Array, size: number, first: number, one: number, other: number, weight: number): void {
  const ofOne = Math.imul(one, size);
  const ofOther = Math.imul(other, size);
  const a = matrix[ofOne + first];
  const b = matrix[ofOne + first + 1];
  const c = matrix[ofOne + first + 2];
  const d = matrix[ofOne + first + 3];
  const e = weight * matrix[ofOther + first];
  const f = weight * matrix[ofOther + first + 1];
  const g = weight * matrix[ofOther + first + 2];
  const h = weight * matrix[ofOther + first + 3];
  for (let column = 0, at = Math.imul(first, size); column < first; column = (column + 1) | 0, at = (at + 1) | 0) {
    const w = matrix[at];
    const x = matrix[(at + size) | 0];
    const y = matrix[(at + (size << 1)) | 0];
    const z = matrix[(at + (size << 1) + size) | 0];
    matrix[(ofOne + column) | 0] += a * w + b * x + (c * y + d * z);
    matrix[(ofOther + column) | 0] += e * w + f * x + (g * y + h * z);
  }
}
