import { fromSpectrum, toSpectrum } from "../numerics/fft.js";
import { memoized } from "../numerics/memoize.js";

/** Below this exponent, a term of the spectrum is lost in rounding. */
const NEGLIGIBLE = -60;

/** A stretch of the nodes …, −1, 0, 1, 2, … that one transform covers. */
export interface Period {
  first: number;
  /** A power of two. */
  size: number;
  /** Mass that wraps round from beyond the period is damped by exp(−tilt) (Grübel and Hermesmeier 1999). */
  tilt: number;
}

/** What all periods of one size and tilt share. */
interface Workspace {
  /** The tilt's factor at each node. */
  damping: Float64Array;
  /** z − 1 at each frequency, as real and imaginary parts in turn. */
  steps: Float64Array;
  values: Float64Array;
  spectrum: Float64Array;
}

/** A refinement runs through fewer sizes than this. */
const WORKSPACES_KEPT = 12;
const workspaces = new WeakMap<object, Map<string, Workspace>>();

function workspaceOf(size: number, tilt: number): Workspace {
  const damping = new Float64Array(size);
  for (let node = 0; node < size; node++) damping[node] = Math.exp((-tilt * node) / size);
  const steps = new Float64Array(size + 2);
  const [radius, shortfall] = [Math.exp(-tilt / size), Math.expm1(-tilt / size)];
  for (let k = 0; 2 * k <= size; k++) {
    const half = Math.sin((Math.PI * k) / size);
    steps[2 * k] = shortfall - 2 * radius * half * half;
    steps[2 * k + 1] = -radius * Math.sin((2 * Math.PI * k) / size);
  }
  return { damping, steps, values: new Float64Array(size), spectrum: new Float64Array(2 * size) };
}

/** Turns the spectrum of the rates into that of the sum, times exp(`shift`). */
function compoundSpectrum({ steps, spectrum }: Workspace, countSize: number, shift: number, lessOne: boolean): void {
  const dispersed = countSize < Infinity;
  // Most terms are negligible, and this tells them without a logarithm.
  const farthest = lessOne ? Infinity : Math.expm1((2 * (shift - NEGLIGIBLE)) / countSize);
  for (let at = 0; at < steps.length; at += 2) {
    let re = steps[at] * spectrum[at] - steps[at + 1] * spectrum[at + 1];
    let im = steps[at] * spectrum[at + 1] + steps[at + 1] * spectrum[at];
    spectrum[at] = spectrum[at + 1] = 0;
    if (dispersed) {
      const a = -re / countSize;
      const b = -im / countSize;
      const distance = a * (2 + a) + b * b;
      if (distance > farthest) continue;
      re = (-countSize / 2) * Math.log1p(distance);
      im = -countSize * Math.atan2(b, 1 + a);
    }
    re += shift;
    if (re < NEGLIGIBLE && !lessOne) continue;
    const modulus = Math.exp(re);
    if (lessOne) {
      const half = Math.sin(im / 2);
      spectrum[at] = Math.expm1(re) - 2 * modulus * half * half;
    } else spectrum[at] = modulus * Math.cos(im);
    spectrum[at + 1] = modulus * Math.sin(im);
  }
}

/**
 * The masses of a compound sum on the nodes of a period. `rates[j + 1]` is the yearly number of claims above
 * node j, from j = −1. The transform is exp((z − 1) Σ rate × z^j), in which the claim rate itself never appears, so
 * nothing underflows however many claims there are. With `lessOne`, a mass of 1 is taken from node 0 before rounding
 * can blur the rest, which matters when nearly all claims round to 0. Negative binomial counts of a finite `countSize` r
 * turn that exponent ψ into −r log(1 − ψ / r). The array returned is overwritten by the next call.
 */
export function compoundMasses(
  rates: Float64Array,
  countSize: number,
  { first, size, tilt }: Period,
  lessOne = false,
): Float64Array {
  const space = memoized(workspaces, workspaceOf, `${size} ${tilt}`, WORKSPACES_KEPT, () => workspaceOf(size, tilt));
  const { damping, values, spectrum } = space;
  const decay = tilt / size;
  const last = size - 1;
  values.fill(0);
  values[last] = rates[0] * Math.exp(decay);
  for (let node = 0, turn = 1; node < rates.length - 1; node++) {
    values[node & last] += rates[node + 1] * damping[node & last] * turn;
    if ((node & last) === last) turn *= Math.exp(-tilt);
  }
  toSpectrum(values, spectrum);
  // Without `lessOne`, the tilt counts from the period's first node, or the whole spectrum would underflow.
  const pivot = lessOne ? 0 : first;
  compoundSpectrum(space, countSize, decay * pivot, lessOne);
  fromSpectrum(spectrum, values);
  const offset = (((first % size) + size) % size) | 0;
  const factor = Math.exp(decay * (first - pivot));
  for (let index = 0; index < size; index++)
    spectrum[index] = (values[(offset + index) & last] * factor) / damping[index];
  return spectrum.subarray(0, size);
}
