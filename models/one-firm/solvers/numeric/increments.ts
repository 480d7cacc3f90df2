import type { Complex } from "../../../../src/numerics/complex.js";
import type { SmallSystem } from "../../../../src/numerics/small-system.js";
import { TERMS } from "../../../../src/solvers/claim-integrals/cell-pairs.js";
import { BLOCK, type Blocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import type { Reading } from "./reading.js";

/** Four numbers make one linear function: the constant's real and imaginary parts, then the factor's. */
const PARTS = 4;

/**
 * Each cell's jump and slope coefficients, as linear functions of the solution at the node that the sweep has reached. One
 * instance serves sweep after sweep.
 */
export class Increments {
  private values = new Float64Array();
  /** The cells below this one are known, and have no factor. */
  private open = 0;
  private real = false;
  /** The tested loss of the cell last passed to `sumLosses`, as one linear function for each test polynomial. */
  readonly losses = new Float64Array(TERMS * PARTS);

  /** Starts a sweep. In a `real` one, nothing has an imaginary part. */
  start(cells: number, real: boolean): void {
    const length = (cells + 1) * TERMS * PARTS;
    if (this.values.length < length) this.values = new Float64Array(2 * length);
    else this.values.fill(0, 0, length);
    this.losses.fill(0);
    this.open = 0;
    this.real = real;
  }

  /** Says that no cell up to this one depends on the nodes above. */
  settle(cell: number): void {
    this.open = cell + 1;
  }

  /** Sets a term to a constant plus a real multiple of the solution at the node reached. */
  set(cell: number, term: number, constant: Complex, factor: number): void {
    const at = (cell * TERMS + term) * PARTS;
    this.values[at] = constant.re;
    this.values[at + 1] = constant.im;
    this.values[at + 2] = factor;
  }

  /** Takes a cell's slope coefficients from its solved system, and if `count` says so, the jump into the next cell too. */
  take(cell: number, system: SmallSystem, count: number): void {
    const { values } = this;
    for (let row = 0, at = (cell * TERMS + 1) * PARTS; row < count; row++, at += PARTS) {
      const place = system.placeOf(row);
      values[at] = system.re[place];
      values[at + 1] = system.im[place];
      values[at + 2] = system.re[place + 1];
      values[at + 3] = system.im[place + 1];
    }
  }

  /** Sums two of the four parts over the sources from `first` on. With the four tests, they fill the processor's registers. */
  private sumParts(blocks: Blocks, cell: number, first: number, part: number, other: number): void {
    const { values, losses } = this;
    const { entries } = blocks;
    const end = blocks.starts[cell + 1] * BLOCK;
    let a0 = 0;
    let a1 = 0;
    let a2 = 0;
    let a3 = 0;
    let b0 = 0;
    let b1 = 0;
    let b2 = 0;
    let b3 = 0;
    for (let entry = end - (cell + 1 - first) * BLOCK, at = first * TERMS * PARTS; entry < end; entry += TERMS) {
      const a = values[(at + part) | 0];
      const b = values[(at + other) | 0];
      const e0 = entries[entry];
      const e1 = entries[(entry + 1) | 0];
      const e2 = entries[(entry + 2) | 0];
      const e3 = entries[(entry + 3) | 0];
      a0 += e0 * a;
      b0 += e0 * b;
      a1 += e1 * a;
      b1 += e1 * b;
      a2 += e2 * a;
      b2 += e2 * b;
      a3 += e3 * a;
      b3 += e3 * b;
      at = (at + PARTS) | 0;
    }
    losses[part] = a0;
    losses[other] = b0;
    losses[PARTS + part] = a1;
    losses[PARTS + other] = b1;
    losses[2 * PARTS + part] = a2;
    losses[2 * PARTS + other] = b2;
    losses[3 * PARTS + part] = a3;
    losses[3 * PARTS + other] = b3;
  }

  /** Sums the loss from all that is set so far, and from `extra` more of the cell's own jump, with alternating sign. */
  sumLosses(blocks: Blocks, cell: number, claimRate: number, extra: number): void {
    const { values, losses, real } = this;
    const lowest = blocks.lowest[cell];
    this.sumParts(blocks, cell, lowest, 0, real ? 2 : 1);
    if (!real) this.sumParts(blocks, cell, Math.max(lowest, this.open), 2, 3);
    for (let part = 0; part < PARTS; part++) {
      const own = extra * values[cell * TERMS * PARTS + part];
      losses[part] = claimRate * losses[part] + own;
      losses[PARTS + part] = claimRate * losses[PARTS + part] - own;
      losses[2 * PARTS + part] = claimRate * losses[2 * PARTS + part] + own;
      losses[3 * PARTS + part] = claimRate * losses[3 * PARTS + part] - own;
    }
  }

  /** Rewrites the cells from `first` to `last` in terms of the next node, given the current node's value in those terms. */
  advance(first: number, last: number, { constantRe, constantIm, factorRe, factorIm }: Reading): void {
    const { values } = this;
    const end = (last + 1) * TERMS * PARTS;
    for (let at = Math.max(first, this.open) * TERMS * PARTS; at < end; at += PARTS) {
      const re = values[at + 2];
      const im = values[at + 3];
      values[at] += re * constantRe - im * constantIm;
      values[at + 1] += re * constantIm + im * constantRe;
      values[at + 2] = re * factorRe - im * factorIm;
      values[at + 3] = re * factorIm + im * factorRe;
    }
  }
}
