import { COMPILED } from "./chain-vectors-compiled.js";
import { floatsIn, lazyModule } from "./web-assembly.js";

/** What chain-vectors.as exports. */
interface Exports {
  memory: WebAssembly.Memory;
  eliminate(matrix: number, size: number, factor: number, leak: number, pivots: number): void;
  substitute(matrix: number, size: number, pivots: number, visits: number): void;
}

const vectors = lazyModule<Exports>(COMPILED);
const BYTES = Float64Array.BYTES_PER_ELEMENT;

let floats: Float64Array | undefined;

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
  floats.set(leak);
  floats.fill(0, 2 * size, 3 * size);
  floats[2 * size + start] = 1;
  floats.set(matrix, 3 * size);
  exports.eliminate(3 * size * BYTES, size, factor, 0, size * BYTES);
  exports.substitute(3 * size * BYTES, size, size * BYTES, 2 * size * BYTES);
  return floats.slice(2 * size, 3 * size);
}
