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
export function toSpectrum(values: Float64Array): Float64Array {
  const spectrum = new Float64Array(2 * values.length);
  plan(values.length).realTransform(spectrum, values);
  return spectrum;
}

/** The real sequence with a given half spectrum. It overwrites the spectrum. */
export function fromSpectrum(spectrum: Float64Array): Float64Array {
  const size = spectrum.length / 2;
  // Real less imaginary part turns a real sequence's spectrum into its Hartley transform, which is its own inverse.
  const values = new Float64Array(size);
  for (let k = 0; k <= size / 2; k++) {
    values[(size - k) % size] = spectrum[2 * k] + spectrum[2 * k + 1];
    values[k] = spectrum[2 * k] - spectrum[2 * k + 1];
  }
  plan(size).realTransform(spectrum, values);
  for (let j = 0; j <= size / 2; j++) {
    values[(size - j) % size] = (spectrum[2 * j] + spectrum[2 * j + 1]) / size;
    values[j] = (spectrum[2 * j] - spectrum[2 * j + 1]) / size;
  }
  return values;
}

/** The same sums for complex values, for every k. Both arrays hold real and imaginary parts in turn. */
export function complexSpectrum(values: Float64Array, into: Float64Array): Float64Array {
  plan(values.length / 2).transform(into, values);
  return into;
}
