import { type Complex, complex } from "../../../../src/numerics/complex.js";
import { BLOCK, type Blocks, TERMS } from "./claim-blocks.js";
import type { Linear } from "./reading.js";

/** Four numbers make one `Linear`: the constant's real and imaginary parts, then the factor's. */
const PARTS = 4;

/** Each cell's jump and slope coefficients, as linear functions of the solution at the node that the sweep has reached. */
export class Increments {
  private readonly values: Float64Array;
  /** The tested loss of the cell last passed to `sumLosses`, as one `Linear` for each test polynomial. */
  readonly losses = new Float64Array(TERMS * PARTS);

  constructor(cells: number) {
    this.values = new Float64Array((cells + 1) * TERMS * PARTS);
  }

  set(cell: number, term: number, constant: Complex, factor: Complex = complex(0)): void {
    const at = (cell * TERMS + term) * PARTS;
    this.values[at] = constant.re;
    this.values[at + 1] = constant.im;
    this.values[at + 2] = factor.re;
    this.values[at + 3] = factor.im;
  }

  /** Sums the loss from all that is set so far, and from `extra` more of the cell's own jump, with alternating sign. */
  sumLosses({ starts, sources, entries }: Blocks, cell: number, claimRate: number, extra: number): void {
    const { values, losses } = this;
    for (let test = 0; test < TERMS; test++) {
      let re = 0;
      let im = 0;
      let factorRe = 0;
      let factorIm = 0;
      for (let block = starts[cell]; block < starts[cell + 1]; block++) {
        const row = block * BLOCK + test * TERMS;
        for (let term = 0, at = sources[block] * TERMS * PARTS; term < TERMS; term++, at += PARTS) {
          const entry = entries[row + term];
          re += entry * values[at];
          im += entry * values[at + 1];
          factorRe += entry * values[at + 2];
          factorIm += entry * values[at + 3];
        }
      }
      const own = cell * TERMS * PARTS;
      const signed = test % 2 ? -extra : extra;
      losses[test * PARTS] = claimRate * re + signed * values[own];
      losses[test * PARTS + 1] = claimRate * im + signed * values[own + 1];
      losses[test * PARTS + 2] = claimRate * factorRe + signed * values[own + 2];
      losses[test * PARTS + 3] = claimRate * factorIm + signed * values[own + 3];
    }
  }

  /** Rewrites the cells from `first` to `last` in terms of the next node, given the current node's value in those terms. */
  advance(first: number, last: number, { constant, factor }: Linear): void {
    const { values } = this;
    for (let at = first * TERMS * PARTS; at < (last + 1) * TERMS * PARTS; at += PARTS) {
      const re = values[at + 2];
      const im = values[at + 3];
      values[at] += re * constant.re - im * constant.im;
      values[at + 1] += re * constant.im + im * constant.re;
      values[at + 2] = re * factor.re - im * factor.im;
      values[at + 3] = re * factor.im + im * factor.re;
    }
  }
}
