// The law of a sum by FFT. Masses f on the nodes of a grid have the transform f̂(z) = Σ f[j] z^j. Independent amounts
// multiply their transforms, and a count with the generating function P gives the compound sum
//
//     masses = untilt(inverse FFT(P(FFT(tilt(f)))))
//
// The FFT wraps round whatever lies beyond the grid. So z runs round a circle of radius exp(−tilt / size), which damps
// that by exp(−tilt) (Grübel and Hermesmeier 1999). widening-grids.ts places and reads the grids, and rounding.ts puts
// a law on their nodes.
import type { Complex } from "../numerics/complex.js";
import { fromSpectrum, toSpectrum } from "../numerics/fft.js";
import { memoized } from "../numerics/memoize.js";

/** The stretch of the nodes …, −1, 0, 1, 2, … that one transform covers. */
export interface TiltedGrid {
  first: number;
  /** A power of two. */
  size: number;
  tilt: number;
}

/** The transform of the masses of the nodes from `from` on, which is 0 or less. `toSpectrum` gives its layout. */
export function transformOf(masses: Float64Array, from: number, grid: TiltedGrid, into?: Float64Array): Float64Array {
  const { size, tilt } = grid;
  const { damping, values } = circleOf(grid);
  const last = size - 1;
  values.fill(0);
  for (let node = from; node < 0; node++) values[node & last] = masses[node - from] * Math.exp((-tilt * node) / size);
  for (let node = 0, turn = 1; node < masses.length + from; node++) {
    values[node & last] += masses[node - from] * damping[node & last] * turn;
    if ((node & last) === last) turn *= Math.exp(-tilt);
  }
  return toSpectrum(values, into);
}

/** The masses of a grid's nodes, which overwrite their transform. That is given divided by |z|^`pivot`. */
export function massesOf(transform: Float64Array, grid: TiltedGrid, pivot = 0): Float64Array {
  const { first, size, tilt } = grid;
  const { damping, values } = circleOf(grid);
  const last = size - 1;
  fromSpectrum(transform, values);
  const offset = (((first % size) + size) % size) | 0;
  const factor = Math.exp((tilt / size) * (first - pivot));
  for (let index = 0; index < size; index++)
    transform[index] = (values[(offset + index) & last] * factor) / damping[index];
  return transform.subarray(0, size);
}

/**
 * Adds log P(f̂) to `into`, given ψ = claim rate × (f̂ − 1) as `re` + i `im`. That is ψ itself for Poisson counts, and
 * −r log(1 − ψ / r) for negative binomial counts of a finite `countSize` r.
 */
export function addLogCounts(countSize: number, re: number, im: number, into: Complex): void {
  if (countSize === Infinity) {
    into.re += re;
    into.im += im;
    return;
  }
  const a = -re / countSize;
  const b = -im / countSize;
  into.re -= (countSize / 2) * Math.log1p(a * (2 + a) + b * b);
  into.im -= countSize * Math.atan2(b, 1 + a);
}

/**
 * The masses of a compound sum. `rates[j + 1]` is the yearly number of claims above node j, from j = −1. With `lessOne`,
 * a mass of 1 is taken from node 0 before rounding can blur the rest, which matters when nearly all claims round to 0.
 * The array returned is overwritten by the next call.
 */
export function compoundMasses(
  rates: Float64Array,
  countSize: number,
  grid: TiltedGrid,
  lessOne = false,
): Float64Array {
  const { steps, transform } = workspaceOf(grid);
  // Without `lessOne`, the tilt counts from the grid's first node, or the whole transform would underflow.
  const pivot = lessOne ? 0 : grid.first;
  transformOf(rates, -1, grid, transform);
  applyCounts(transform, steps, countSize, (grid.tilt / grid.size) * pivot, lessOne);
  return massesOf(transform, grid, pivot);
}

/** Below this exponent, a term of the transform is lost in rounding. */
const LEAST_EXPONENT = -60;

/**
 * Turns the transform of the rates into P(f̂) × exp(`shift`). In ψ = (z − 1) Σ rates[j] z^j the claim rate itself never
 * appears, so nothing underflows however many claims there are.
 */
function applyCounts(terms: Float64Array, steps: Float64Array, countSize: number, shift: number, lessOne: boolean) {
  // Under dispersion most terms are negligible, and this tells them without a logarithm.
  const farthest = lessOne ? Infinity : countSize ** 2 * Math.expm1((2 * (shift - LEAST_EXPONENT)) / countSize);
  const log = { re: Number.NaN, im: Number.NaN };
  for (let at = 0; at < steps.length; at += 2) {
    const re = steps[at] * terms[at] - steps[at + 1] * terms[at + 1];
    const im = steps[at] * terms[at + 1] + steps[at + 1] * terms[at];
    terms[at] = terms[at + 1] = 0;
    if (countSize < Infinity && re * (re - 2 * countSize) + im * im > farthest) continue;
    log.re = shift;
    log.im = 0;
    addLogCounts(countSize, re, im, log);
    if (log.re < LEAST_EXPONENT && !lessOne) continue;
    const modulus = Math.exp(log.re);
    if (lessOne) {
      const half = Math.sin(log.im / 2);
      terms[at] = Math.expm1(log.re) - 2 * modulus * half * half;
    } else terms[at] = modulus * Math.cos(log.im);
    terms[at + 1] = modulus * Math.sin(log.im);
  }
}

/** No mass is truly negative, so on a grid without a tilt the most negative one measures the rounding noise. */
export function noiseIn(masses: Float64Array): number {
  return -4 * masses.reduce((least, mass) => Math.min(least, mass), 0);
}

/** A refinement runs through fewer sizes than this. */
const SIZES_KEPT = 12;

/** Makes something once for all grids of one size and tilt. */
export function sharedByGrids<Value>(make: (grid: TiltedGrid) => Value): (grid: TiltedGrid) => Value {
  const known = new WeakMap<object, Map<string, Value>>();
  return (grid) => memoized(known, make, `${grid.size} ${grid.tilt}`, SIZES_KEPT, () => make(grid));
}

/** |z|^j at each node, and working space. */
const circleOf = sharedByGrids(({ size, tilt }) => {
  const damping = new Float64Array(size);
  for (let node = 0; node < size; node++) damping[node] = Math.exp((-tilt * node) / size);
  return { damping, values: new Float64Array(size) };
});

/** z − 1 at each frequency, as real and imaginary parts in turn, and working space. */
const workspaceOf = sharedByGrids(({ size, tilt }) => {
  const steps = new Float64Array(size + 2);
  const [radius, shortfall] = [Math.exp(-tilt / size), Math.expm1(-tilt / size)];
  for (let k = 0; 2 * k <= size; k++) {
    const half = Math.sin((Math.PI * k) / size);
    steps[2 * k] = shortfall - 2 * radius * half * half;
    steps[2 * k + 1] = -radius * Math.sin((2 * Math.PI * k) / size);
  }
  return { steps, transform: new Float64Array(2 * size) };
});
