import { sharedByGrids, type TiltedGrid } from "../../distributions/tilted-grid.js";
import type { Complex } from "../../numerics/complex.js";

/** A grid whose nodes are `step` apart. */
export interface LossGrid extends TiltedGrid {
  step: number;
}

/** exp(−2πi k / size) for each k, as real and imaginary parts in turn. */
const circleOf = sharedByGrids(({ size }) => {
  const circle = new Float64Array(2 * size);
  for (let turn = 0; turn < size; turn++) {
    circle[2 * turn] = Math.cos((2 * Math.PI * turn) / size);
    circle[2 * turn + 1] = -Math.sin((2 * Math.PI * turn) / size);
  }
  return circle;
});

/** Weights on a few neighbouring nodes of a grid, from `node` on. */
export class Stencil {
  private readonly tilted: number[];
  private readonly turn: number;
  private readonly circle: Float64Array;

  constructor(node: number, weights: number[], grid: TiltedGrid) {
    const { size, tilt } = grid;
    this.tilted = weights.map((weight, index) => weight * Math.exp((-tilt * (node + index)) / size));
    this.turn = (((node % size) + size) % size) | 0;
    this.circle = circleOf(grid);
  }

  /** Their transform. */
  at(frequency: number): Complex {
    const { tilted, turn, circle } = this;
    let re = 0;
    let im = 0;
    for (let index = 0; index < tilted.length; index++) {
      const at = Math.imul(2 * frequency, turn + index) & (circle.length - 1);
      re += tilted[index] * circle[at];
      im += tilted[index] * circle[at + 1];
    }
    return { re, im };
  }
}

/** An amount split between its neighbouring nodes. */
export function splitAmount(amount: number, grid: LossGrid): Stencil {
  const node = Math.floor(amount / grid.step + 1e-9);
  const upper = Math.max(0, amount / grid.step - node);
  return new Stencil(node, [1 - upper, upper], grid);
}
