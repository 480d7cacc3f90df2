import type { Complex } from "../../numerics/complex.js";
import { fromSpectrum, toSpectrum } from "../../numerics/fft.js";
import { memoized } from "../../numerics/memoize.js";

/** The nodes `first` … `first` + `size` − 1 of a lattice. What wraps round from beyond is damped by exp(−tilt). */
export interface LossGrid {
  step: number;
  first: number;
  size: number;
  tilt: number;
}

/** A refinement runs through fewer sizes than this. */
const CIRCLES_KEPT = 8;
const circles = new WeakMap<object, Map<string, Float64Array>>();

/** exp(−2πi k / size) for each k, as real and imaginary parts in turn. */
function circleOf(size: number): Float64Array {
  const circle = new Float64Array(2 * size);
  for (let turn = 0; turn < size; turn++) {
    circle[2 * turn] = Math.cos((2 * Math.PI * turn) / size);
    circle[2 * turn + 1] = -Math.sin((2 * Math.PI * turn) / size);
  }
  return circle;
}

/** Weights on a few neighbouring nodes of a grid, from `node` on. */
export class Stencil {
  private readonly tilted: number[];
  private readonly turn: number;
  private readonly circle: Float64Array;

  constructor(node: number, weights: number[], { size, tilt }: LossGrid) {
    this.tilted = weights.map((weight, index) => weight * Math.exp((-tilt * (node + index)) / size));
    this.turn = (((node % size) + size) % size) | 0;
    this.circle = memoized(circles, circleOf, String(size), CIRCLES_KEPT, () => circleOf(size));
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

/** The transform of the masses of `count` nodes from `from` on. */
export function tiltedSpectrum(
  masses: (node: number) => number,
  from: number,
  count: number,
  { size, tilt }: LossGrid,
): Float64Array {
  const tilted = new Float64Array(size);
  for (let node = from; node < from + count; node++) {
    const mass = masses(node);
    if (mass !== 0) tilted[(node + size) % size] += mass * Math.exp((-tilt * node) / size);
  }
  return toSpectrum(tilted);
}

/** The transform of a measure split between neighbouring nodes, from its mass and its expected excess over each amount. */
export function splitSpectrum(mass: number, excess: (amount: number) => number, grid: LossGrid): Float64Array {
  let [before, last] = [mass, excess(0)];
  function massAt(node: number): number {
    const next = before > 0 ? excess((node + 1) * grid.step) : 0;
    const beyond = Math.max(0, (last - next) / grid.step);
    const own = before - beyond;
    before = beyond;
    last = next;
    return own;
  }
  return tiltedSpectrum(massAt, 0, grid.size, grid);
}

/** The masses on a grid's nodes, from their transform at each frequency. */
export function massesOf(termAt: (frequency: number) => Complex, { size, tilt }: LossGrid): Float64Array {
  const spectrum = new Float64Array(2 * size);
  for (let frequency = 0; 2 * frequency <= size; frequency++) {
    const { re, im } = termAt(frequency);
    spectrum[2 * frequency] = re;
    spectrum[2 * frequency + 1] = im;
  }
  return fromSpectrum(spectrum).map((mass, index) => mass * Math.exp((tilt * index) / size));
}
