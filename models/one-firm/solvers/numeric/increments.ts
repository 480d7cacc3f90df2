import type { Complex } from "../../../../src/numerics/complex.js";
import { FORM, substitute } from "../../../../src/numerics/linear-forms.js";
import { SmallSystem } from "../../../../src/numerics/small-system.js";
import { BLOCK, DEGREE, TERMS } from "../../../../src/solvers/claim-integrals/cell-pairs.js";
import type { Blocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import { cellIntegrals } from "./basis.js";
import type { PointValue } from "./point-values.js";

export const CELL = TERMS * FORM;

/** The terms of the equation on a cell that the surplus flows through. It is changed in place, as a `PointValue` is. */
export class Flow {
  claimRate = NaN;
  /** The speed at the cell's start, over its width, and the speed's own slope. */
  drift = NaN;
  growth = NaN;
  /** The speed at which the surplus leaves upward, over the width, or 0. */
  outflow = NaN;
  discountRe = NaN;
  discountIm = NaN;
  /** The reward rate, tested against L₀ and L₁. */
  meanReward = NaN;
  tiltOfReward = NaN;
}

/**
 * Each cell's jump and slope coefficients, as linear functions of the solution at the node that the sweep has reached. One
 * instance serves sweep after sweep.
 */
export class Increments {
  protected values: Float64Array = new Float64Array();
  protected blocks: Blocks = { lowest: new Int32Array(), starts: new Int32Array(), entries: new Float64Array() };
  /** The cells below this one are known, and have no factor. */
  protected open = 0;
  private readonly system = new SmallSystem(TERMS);
  /** The tested loss of the cell last passed to `sumLosses`, as one linear function for each test polynomial. */
  losses: Float64Array = new Float64Array(CELL);
  /** The unknowns of the cell last passed to `solveFlow`, each as a linear function. */
  solution: Float64Array = new Float64Array(CELL);

  protected makeRoom(_: Blocks, length: number): void {
    if (this.values.length < length) this.values = new Float64Array(2 * length);
  }

  /** Starts a sweep over the mesh that has these blocks. */
  start(blocks: Blocks): void {
    const length = blocks.starts.length * CELL;
    this.makeRoom(blocks, length);
    this.values.fill(0, 0, length);
    this.blocks = blocks;
    this.open = 0;
  }

  /** Says that no cell up to this one depends on the nodes above. */
  settle(cell: number): void {
    this.open = cell + 1;
  }

  /** Sets a term to a constant plus a real multiple of the solution at the node reached. */
  set(cell: number, term: number, constant: Complex, factor: number): void {
    const at = (cell * TERMS + term) * FORM;
    this.values[at] = constant.re;
    this.values[at + 1] = constant.im;
    this.values[at + 2] = factor;
  }

  /** Takes a cell's slope coefficients from the `solution`, and if `count` says so, the jump into the next cell too. */
  take(cell: number, count: number): void {
    const { values, solution } = this;
    for (let from = 0, at = cell * CELL + FORM; from < count * FORM; from++, at++) values[at] = solution[from];
  }

  /** Sums the constant or the factor over the sources from `first` on. With the four tests, they fill the processor's registers. */
  private sumParts(cell: number, first: number, part: number): void {
    const { values, losses, blocks } = this;
    const other = part + 1;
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
    for (let entry = end - (cell + 1 - first) * BLOCK, at = first * CELL; entry < end; entry += TERMS) {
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
      at = (at + FORM) | 0;
    }
    losses[part] = a0;
    losses[other] = b0;
    losses[FORM + part] = a1;
    losses[FORM + other] = b1;
    losses[2 * FORM + part] = a2;
    losses[2 * FORM + other] = b2;
    losses[3 * FORM + part] = a3;
    losses[3 * FORM + other] = b3;
  }

  /** Sums the loss from all that is set so far, and from `extra` more of the cell's own jump, with alternating sign. */
  sumLosses(cell: number, claimRate: number, extra: number): void {
    const { values, losses } = this;
    const lowest = this.blocks.lowest[cell];
    this.sumParts(cell, lowest, 0);
    this.sumParts(cell, Math.max(lowest, this.open), 2);
    for (let part = 0; part < FORM; part++) {
      const own = extra * values[cell * CELL + part];
      losses[part] = claimRate * losses[part] + own;
      losses[FORM + part] = claimRate * losses[FORM + part] - own;
      losses[2 * FORM + part] = claimRate * losses[2 * FORM + part] + own;
      losses[3 * FORM + part] = claimRate * losses[3 * FORM + part] - own;
    }
  }

  /** After `sumLosses`. Unknowns: the slope's coefficients, then the jump at the cell's end if the surplus rises there, else t itself. */
  solveFlow(cell: number, flow: Flow): void {
    const { losses, solution, system, blocks } = this;
    const { claimRate, drift, growth, outflow, discountRe, discountIm } = flow;
    const { plain, sloped, accumulated } = cellIntegrals(DEGREE);
    const own = (blocks.starts[cell + 1] - 1) * BLOCK + TERMS;
    for (let a = 0; a < TERMS; a++) {
      // The equation's coefficient of the value at the cell's start is −(re + i im).
      const re = losses[FORM * a + 2] + (a ? 0 : discountRe);
      const im = losses[FORM * a + 3] + (a ? 0 : discountIm);
      for (let b = 0, at = a * DEGREE; b < DEGREE; b++, at++) {
        const claimed = claimRate * blocks.entries[own + b * TERMS + a];
        const real = drift * plain[at] + growth * sloped[at] - claimed - discountRe * accumulated[at];
        const shifted = outflow && b === 0;
        system.set(a, b, real + (shifted ? re : 0), (shifted ? im : 0) - discountIm * accumulated[at]);
      }
      const reward = a === 0 ? flow.meanReward : a === 1 ? flow.tiltOfReward : 0;
      system.set(a, DEGREE, outflow ? outflow + re : -re, outflow ? im : -im);
      system.set(a, TERMS, losses[FORM * a] - reward, losses[FORM * a + 1]);
      system.set(a, TERMS + 1, outflow ? re : 0, outflow ? im : 0);
    }
    system.solve();
    for (let at = 0; at < CELL; at++)
      solution[at] = (at % 2 ? system.im : system.re)[system.placeOf(at >> 2) + ((at >> 1) % 2)];
  }

  /** Rewrites the cells from `first` to `last` in terms of the next node, given the current node's value in those terms. */
  advance(first: number, last: number, { constantRe, constantIm, factorRe, factorIm }: PointValue): void {
    const link = Float64Array.of(constantRe, constantIm, factorRe, factorIm);
    substitute(this.values, Math.max(first, this.open) * CELL, (last + 1) * CELL, link, 0);
  }
}
