import { COMPILED } from "./chain-vectors-compiled.js";
import { floatsIn, lazyModule } from "./web-assembly.js";

/**
 * The expected visits to each state of a Markov chain that leaks, from `start` on, by the elimination of Grassmann, Taksar
 * and Heyman (1985). Each pivot is the sum of a row's other entries and its leak, and never 1 less the diagonal. Nothing
 * is subtracted, so a leak of 1e-30 keeps all its digits. The chances are `factor` × `matrix`, by rows. The states of
 * a closed class that can be reached get Infinity.
 *
 * @example expectedVisits(Float64Array.of(0.75), Float64Array.of(0.25), 0) // [4]
 */
export function expectedVisits(matrix: Float64Array, leak: Float64Array, start: number, factor = 1): Float64Array {
  return vectorVisits(matrix, leak, start, factor) ?? plainVisits(matrix, leak, start, factor);
}

/** The same in JavaScript, for where WebAssembly is switched off. */
export function plainVisits(chances: Float64Array, leak: Float64Array, start: number, factor: number): Float64Array {
  const size = leak.length;
  const visits = new Float64Array(size);
  const matrix = chances.map((chance) => factor * chance);
  const pivots = eliminate(matrix, leak.slice());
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
  const size = leak.length;
  const pivots = new Float64Array(size);
  for (let state = size - 1; state >= 0; state--) {
    const leaving = matrix.subarray(state * size, state * size + state);
    const pivot = leaving.reduce((sum, chance) => sum + chance, leak[state]);
    pivots[state] = Math.max(0, pivot);
    leak[state] = pivot > 0 ? leak[state] / pivot : 1;
    for (let column = 0; column < state; column++) leaving[column] = pivot > 0 ? leaving[column] / pivot : 0;
    for (let row = 0; row < state; row++) {
      const entering = matrix[row * size + state];
      leak[row] += entering * leak[state];
      for (let column = 0; column < state && entering !== 0; column++)
        matrix[row * size + column] += entering * leaving[column];
    }
  }
  return pivots;
}

/** What chain-vectors.as exports. */
interface Exports {
  memory: WebAssembly.Memory;
  eliminate(matrix: number, size: number, factor: number, leak: number, pivots: number): void;
  substitute(matrix: number, size: number, pivots: number, visits: number): void;
  push(matrix: number, size: number, masses: number, next: number, least: number): void;
}

const vectors = lazyModule<Exports>(COMPILED);
const BYTES = Float64Array.BYTES_PER_ELEMENT;

let floats: Float64Array | undefined;
/** The matrix that the memory holds for `pushed`. */
let resident: Float64Array | undefined;

/** `expectedVisits` in WebAssembly SIMD. Where that cannot run, it is undefined. */
export function vectorVisits(
  matrix: Float64Array,
  leak: Float64Array,
  start: number,
  factor: number,
): Float64Array | undefined {
  const exports = vectors();
  if (!exports) return undefined;
  const size = leak.length;
  // The memory holds the leaks, the pivots, the visits and the matrix in turn.
  floats = floatsIn(exports.memory, 3 * size + matrix.length, floats);
  resident = undefined;
  floats.set(leak);
  floats.fill(0, 2 * size, 3 * size);
  floats[2 * size + start] = 1;
  floats.set(matrix, 3 * size);
  exports.eliminate(3 * size * BYTES, size, factor, 0, size * BYTES);
  exports.substitute(3 * size * BYTES, size, size * BYTES, 2 * size * BYTES);
  return floats.slice(2 * size, 3 * size);
}

/**
 * The chance of each state one step later. States that hold only the `least` are left out. A matrix must not change
 * once it has been pushed through, since its copy is kept.
 */
export function pushed(masses: Float64Array, matrix: Float64Array, least = 0): Float64Array {
  return vectorPushed(masses, matrix, least) ?? plainPushed(masses, matrix, least);
}

export function plainPushed(masses: Float64Array, matrix: Float64Array, least: number): Float64Array {
  const size = masses.length;
  const next = new Float64Array(size);
  let row = 0;
  for (; row + 3 < size; row += 4) {
    const [a, b, c, d] = masses.subarray(row, row + 4);
    if (!(Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) > least)) continue;
    for (let to = 0, at = row * size; to < size; to++, at++)
      next[to] += a * matrix[at] + b * matrix[at + size] + (c * matrix[at + 2 * size] + d * matrix[at + 3 * size]);
  }
  for (; row < size; row++) for (let to = 0; to < size; to++) next[to] += masses[row] * matrix[row * size + to];
  return next;
}

export function vectorPushed(masses: Float64Array, matrix: Float64Array, least: number): Float64Array | undefined {
  const exports = vectors();
  if (!exports) return undefined;
  const size = masses.length;
  // The memory holds the masses, those a step later and the matrix in turn.
  floats = floatsIn(exports.memory, 2 * size + matrix.length, floats);
  floats.set(masses);
  floats.fill(0, size, 2 * size);
  if (resident !== matrix) floats.set(matrix, 2 * size);
  resident = matrix;
  exports.push(2 * size * BYTES, size, 0, size * BYTES, least);
  return floats.slice(size, 2 * size);
}
