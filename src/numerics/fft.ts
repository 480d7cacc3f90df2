import FFT from "fft.js";

const plans = new Map<number, FFT>();

function plan(size: number): FFT {
  const known = plans.get(size) ?? new FFT(size);
  plans.set(size, known);
  return known;
}

/**
 * The sums of `values[j]` × exp(−2πi jk / n), for k from 0 to n / 2, as real and imaginary parts in turn. The length n
 * is a power of two. The rest of the array is working space.
 *
 * @example toSpectrum(Float64Array.of(0, 1, 0, 0)).subarray(0, 6) // [1, 0, 0, -1, -1, 0]
 */
export function toSpectrum(
  values: Float64Array,
  spectrum: Float64Array = new Float64Array(2 * values.length),
): Float64Array {
  plan(values.length).realTransform(spectrum, values);
  return spectrum;
}

/** The real sequence with a given half spectrum. It overwrites the spectrum. */
export function fromSpectrum(
  spectrum: Float64Array,
  values: Float64Array = new Float64Array(spectrum.length / 2),
): Float64Array {
  // Real less imaginary part turns a real sequence's spectrum into its Hartley transform, which is its own inverse.
  toHartley(spectrum, values, 1);
  plan(values.length).realTransform(spectrum, values);
  toHartley(spectrum, values, 1 / values.length);
  return values;
}

function toHartley(spectrum: Float64Array, into: Float64Array, factor: number): void {
  const size = into.length;
  for (let k = 0; 2 * k <= size; k++) {
    into[(size - k) & (size - 1)] = factor * (spectrum[2 * k] + spectrum[2 * k + 1]);
    into[k] = factor * (spectrum[2 * k] - spectrum[2 * k + 1]);
  }
}

/** The same sums for complex values, for every k. Both arrays hold real and imaginary parts in turn. */
export function complexSpectrum(values: Float64Array, into: Float64Array): Float64Array {
  plan(values.length / 2).transform(into, values);
  return into;
}
