import { fromSpectrum, toSpectrum } from "../numerics/fft.js";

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

/**
 * The masses of a compound sum on the nodes of a period. `rates[j + 1]` is the yearly number of claims above
 * node j, from j = −1. The transform is exp((z − 1) Σ rate × z^j), in which the claim rate itself never appears, so
 * nothing underflows however many claims there are. With `lessOne`, a mass of 1 is taken from node 0 before rounding
 * can blur the rest, which matters when nearly all claims round to 0. Negative binomial counts of a finite `countSize` r
 * turn that exponent ψ into −r log(1 − ψ / r).
 */
export function compoundMasses(
  rates: Float64Array,
  countSize: number,
  { first, size, tilt }: Period,
  lessOne = false,
): Float64Array {
  const decay = tilt / size;
  const tilted = new Float64Array(size);
  for (let node = -1; node < rates.length - 1; node++) {
    tilted[(node + size) % size] += rates[node + 1] * Math.exp(-decay * node);
  }
  const spectrum = toSpectrum(tilted);
  // Without `lessOne`, the tilt counts from the period's first node, or the whole spectrum would underflow.
  const pivot = lessOne ? 0 : first;
  const [radius, shortfall] = [Math.exp(-decay), Math.expm1(-decay)];
  for (let k = 0; k <= size / 2; k++) {
    const half = Math.sin((Math.PI * k) / size);
    const [stepRe, stepIm] = [shortfall - 2 * radius * half * half, -radius * Math.sin((2 * Math.PI * k) / size)];
    let re = stepRe * spectrum[2 * k] - stepIm * spectrum[2 * k + 1];
    let im = stepRe * spectrum[2 * k + 1] + stepIm * spectrum[2 * k];
    if (countSize < Infinity) {
      const [a, b] = [-re / countSize, -im / countSize];
      re = (-countSize / 2) * Math.log1p(a * (2 + a) + b * b);
      im = -countSize * Math.atan2(b, 1 + a);
    }
    re += decay * pivot;
    if (re < NEGLIGIBLE && !lessOne) {
      spectrum.fill(0, 2 * k, 2 * k + 2);
      continue;
    }
    const modulus = Math.exp(re);
    spectrum[2 * k] = lessOne ? Math.expm1(re) - 2 * modulus * Math.sin(im / 2) ** 2 : modulus * Math.cos(im);
    spectrum[2 * k + 1] = modulus * Math.sin(im);
  }
  const wrapped = fromSpectrum(spectrum);
  const offset = ((first % size) + size) % size;
  for (let index = 0; index < size; index++) {
    tilted[index] = wrapped[(offset + index) % size] * Math.exp(decay * (first + index - pivot));
  }
  return tilted;
}
