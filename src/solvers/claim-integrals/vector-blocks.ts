import { gaussLegendre } from "../../numerics/gauss-legendre.js";
import { floatsIn, lazyModule } from "../../numerics/web-assembly.js";
import { COMPILED } from "./block-vectors-compiled.js";
import { BLOCK, ownWeights } from "./cell-pairs.js";
import type { Assembly } from "./plain-blocks.js";
import { ORDERS, RULE_POINTS, type SurvivalTable } from "./survival-table.js";

/** What block-vectors.as exports. */
interface Exports {
  memory: WebAssembly.Memory;
  useTable(...addressesAndCount: number[]): void;
  assemble(...meshAndRoom: number[]): void;
}

const vectors = lazyModule<Exports>(COMPILED);
const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** The module's fixed places, in floats. The table follows them, and then the mesh and its blocks. */
const PLACES = { rough: 8, exact: 24, toWeights: 8, own: 40, table: 128 };
const WORK_PER_NODE = 27;

let floats: Float64Array | undefined;
let wholes: Int32Array = new Int32Array();
/** The table that the memory holds, and where it ends. */
let resident: SurvivalTable | undefined;
let tableEnd = 0;

function memoryFor({ memory }: Exports, length: number): Float64Array {
  floats = floatsIn(memory, length, floats);
  if (wholes.buffer !== floats.buffer) wholes = new Int32Array(floats.buffer);
  return floats;
}

function install(exports: Exports, table: SurvivalTable): void {
  const { edges, starts, coefficients } = table;
  const ofCoefficients = PLACES.table + edges.length;
  const ofStarts = ofCoefficients + coefficients.length;
  const ofSpans = ofStarts + edges.length;
  const room = ofSpans + edges.length;
  [resident, tableEnd] = [table, room + ORDERS * edges.length * Math.ceil(Math.log2(edges.length)) + 1];
  const memory = memoryFor(exports, tableEnd);
  for (const rule of ["rough", "exact"] as const) {
    const { nodes, weights } = gaussLegendre(RULE_POINTS[rule]);
    memory.set(nodes, PLACES[rule]);
    memory.set(weights, PLACES[rule] + PLACES.toWeights);
  }
  memory.set(ownWeights(), PLACES.own);
  memory.set(edges, PLACES.table);
  memory.set(coefficients, ofCoefficients);
  wholes.set(starts, 2 * ofStarts);
  memory.fill(0, ofSpans, room);
  const [first, second, third] = [PLACES.table, ofStarts, ofCoefficients].map((place) => BYTES * place);
  exports.useTable(first, second, third, edges.length - 1, BYTES * ofSpans, BYTES * room);
}

/** `plainBlocks` in WebAssembly SIMD, which is about twice as fast. Where that cannot run, it is undefined. */
export function vectorBlocks({
  table,
  factor,
  largest,
  nodes,
  lowest,
  starts,
  rough,
}: Assembly): Float64Array | undefined {
  const exports = vectors();
  if (!exports) return undefined;
  if (table !== resident) install(exports, table);
  const ofLowest = tableEnd + nodes.length;
  const work = ofLowest + nodes.length;
  const first = work + WORK_PER_NODE * nodes.length;
  const end = first + starts[lowest.length] * BLOCK;
  const memory = memoryFor(exports, end);
  memory.set(nodes, tableEnd);
  wholes.set(lowest, 2 * ofLowest);
  memory.fill(0, first, end);
  exports.assemble(
    BYTES * tableEnd,
    lowest.length,
    BYTES * ofLowest,
    factor,
    largest,
    Number(rough),
    BYTES * work,
    BYTES * first,
  );
  return memory.subarray(first, end);
}
