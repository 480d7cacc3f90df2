import { floatsIn, lazyModule } from "../../../../src/numerics/web-assembly.js";
import { BLOCK, DEGREE } from "../../../../src/solvers/claim-integrals/cell-pairs.js";
import type { Blocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import { cellIntegrals } from "./basis.js";
import { COMPILED } from "./increment-vectors-compiled.js";
import { CELL, type Flow, Increments } from "./increments.js";
import type { PointValue } from "./point-values.js";

/** What increment-vectors.as exports. */
interface Exports {
  memory: WebAssembly.Memory;
  sumLosses(end: number, cell: number, lowest: number, open: number, rate: number, extra: number): void;
  solveFlow(...endAndTerms: number[]): void;
  advance(first: number, last: number, ...point: number[]): void;
}

const vectors = lazyModule<Exports>(COMPILED);
/** The module's fixed places, in floats. The blocks follow the values. */
const PLACES = { losses: 0, solution: 16, tables: 32, values: 128 };

/** The same arithmetic in WebAssembly SIMD, which is about twice as fast. Its arrays are views of the module's memory. */
class VectorIncrements extends Increments {
  private floats: Float64Array | undefined;
  private firstEntry = 0;

  constructor(private readonly exports: Exports) {
    super();
  }

  protected override makeRoom(blocks: Blocks, length: number): void {
    if (blocks === this.blocks) return;
    const count = blocks.starts[blocks.lowest.length] * BLOCK;
    this.firstEntry = PLACES.values + length;
    const floats = floatsIn(this.exports.memory, this.firstEntry + count, this.floats);
    if (floats !== this.floats) {
      const { plain, sloped, accumulated } = cellIntegrals(DEGREE);
      floats.set([...plain, ...sloped, ...accumulated], PLACES.tables);
      this.losses = floats.subarray(PLACES.losses, PLACES.losses + CELL);
      this.solution = floats.subarray(PLACES.solution, PLACES.solution + CELL);
      this.values = floats.subarray(PLACES.values);
      this.floats = floats;
    }
    floats.set(blocks.entries.subarray(0, count), this.firstEntry);
  }

  /** The address at which a cell's blocks end. */
  private endOf(cell: number): number {
    return Float64Array.BYTES_PER_ELEMENT * (this.firstEntry + this.blocks.starts[cell + 1] * BLOCK);
  }

  override sumLosses(cell: number, claimRate: number, extra: number): void {
    this.exports.sumLosses(this.endOf(cell), cell, this.blocks.lowest[cell], this.open, claimRate, extra);
  }

  override solveFlow(cell: number, flow: Flow): void {
    const { claimRate, drift, growth, outflow, discountRe, discountIm, meanReward, tiltOfReward } = flow;
    this.exports.solveFlow(
      this.endOf(cell),
      claimRate,
      drift,
      growth,
      outflow,
      discountRe,
      discountIm,
      meanReward,
      tiltOfReward,
    );
  }

  override advance(first: number, last: number, { constantRe, constantIm, factorRe, factorIm }: PointValue): void {
    this.exports.advance(Math.max(first, this.open), last, constantRe, constantIm, factorRe, factorIm);
  }
}

/** Undefined where WebAssembly cannot run. */
export function vectorIncrements(): Increments | undefined {
  const exports = vectors();
  return exports ? new VectorIncrements(exports) : undefined;
}
