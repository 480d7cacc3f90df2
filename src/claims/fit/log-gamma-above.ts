import { gammaAbove, logGamma } from "../../numerics/special.js";

/** The logarithm of `gammaAbove`. Where that underflows, its asymptotic series is exact to rounding. */
export function logGammaAbove(shape: number, x: number): number {
  const tail = x > 0 ? gammaAbove(shape, x) : 1;
  if (tail > 1e-280) return Math.log(tail);
  let sum = 1;
  for (let term = 1, k = 1; Math.abs(term) > 1e-17 && k < x; k++) {
    term *= (shape - k) / x;
    sum += term;
  }
  return (shape - 1) * Math.log(x) - x - logGamma(shape) + Math.log(sum);
}
