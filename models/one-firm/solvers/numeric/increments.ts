import type { Complex } from "../../../../src/numerics/complex.js";
import type { SmallSystem } from "../../../../src/numerics/small-system.js";
import { TERMS } from "../../../../src/solvers/claim-integrals/cell-pairs.js";
import { BLOCK, type Blocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import type { Reading } from "./reading.js";

/** Four numbers make one linear function: the constant's real and imaginary parts, then the factor's. */
const PARTS = 4;

/** Each cell's jump and slope coefficients, as linear functions of the solution at the node that the sweep has reached. */
export class Increments {
  private readonly values: Float64Array;
  /** The tested loss of the cell last passed to `sumLosses`, as one linear function for each test polynomial. */
  readonly losses = new Float64Array(TERMS * PARTS);

  constructor(cells: number) {
    this.values = new Float64Array((cells + 1) * TERMS * PARTS);
  }

  clear(): void {
    this.values.fill(0);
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

  /** Sums the loss from all that is set so far, and from `extra` more of the cell's own jump, with alternating sign. */
  sumLosses({ starts, lowest, entries }: Blocks, cell: number, claimRate: number, extra: number): void {
    const { values, losses } = this;
    const own = cell * TERMS * PARTS;
    const end = starts[cell + 1] * BLOCK;
    // Two tests at a time, an even and an odd one, fill the processor's registers.
    for (let test = 0; test < TERMS; test += 2) {
      let evenRe = 0;
      let evenIm = 0;
      let evenFactorRe = 0;
      let evenFactorIm = 0;
      let oddRe = 0;
      let oddIm = 0;
      let oddFactorRe = 0;
      let oddFactorIm = 0;
      for (
        let entry = starts[cell] * BLOCK + test, at = lowest[cell] * TERMS * PARTS;
        entry < end;
        entry += TERMS, at += PARTS
      ) {
        const even = entries[entry];
        const odd = entries[(entry + 1) | 0];
        const re = values[at];
        const im = values[(at + 1) | 0];
        const factorRe = values[(at + 2) | 0];
        const factorIm = values[(at + 3) | 0];
        evenRe += even * re;
        evenIm += even * im;
        evenFactorRe += even * factorRe;
        evenFactorIm += even * factorIm;
        oddRe += odd * re;
        oddIm += odd * im;
        oddFactorRe += odd * factorRe;
        oddFactorIm += odd * factorIm;
      }
      const first = test * PARTS;
      losses[first] = claimRate * evenRe + extra * values[own];
      losses[first + 1] = claimRate * evenIm + extra * values[own + 1];
      losses[first + 2] = claimRate * evenFactorRe + extra * values[own + 2];
      losses[first + 3] = claimRate * evenFactorIm + extra * values[own + 3];
      losses[first + 4] = claimRate * oddRe - extra * values[own];
      losses[first + 5] = claimRate * oddIm - extra * values[own + 1];
      losses[first + 6] = claimRate * oddFactorRe - extra * values[own + 2];
      losses[first + 7] = claimRate * oddFactorIm - extra * values[own + 3];
    }
  }

  /** Rewrites the cells from `first` to `last` in terms of the next node, given the current node's value in those terms. */
  advance(first: number, last: number, { constantRe, constantIm, factorRe, factorIm }: Reading): void {
    const { values } = this;
    for (let at = first * TERMS * PARTS, end = (last + 1) * TERMS * PARTS; at < end; at += PARTS) {
      const re = values[at + 2];
      const im = values[at + 3];
      values[at] += re * constantRe - im * constantIm;
      values[at + 1] += re * constantIm + im * constantRe;
      values[at + 2] = re * factorRe - im * factorIm;
      values[at + 3] = re * factorIm + im * factorRe;
    }
  }
}
