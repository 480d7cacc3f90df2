import { gammaAbove, logGamma } from "../numerics/special.js";

/** From this shape on, Stirling's series replaces differences that cancel. */
export const LARGE_SHAPE = 1000;
const UNDERFLOW = 1e-280;

/** log(a^a e^(−a) / Γ(a)). */
function logPeak(a: number): number {
  return a < LARGE_SHAPE
    ? a * Math.log(a) - a - logGamma(a)
    : Math.log(a / (2 * Math.PI)) / 2 - 1 / (12 * a) + 1 / (360 * a ** 3);
}

/** log(x^a e^(−x) / Γ(a)). */
export function logKernel(a: number, x: number): number {
  return logPeak(a) + a * Math.log(x / a) - (x - a);
}

/** The kernel over the tail, by the asymptotic series, which is exact to rounding where the tail underflows. */
function farHazard(a: number, x: number): number {
  let sum = 1;
  for (let term = 1, k = 1; Math.abs(term) > 1e-17 && k < x; k++) {
    term *= (a - k) / x;
    sum += term;
  }
  return x / sum;
}

/** x times the hazard rate of the standard gamma law at x. */
export function gammaHazard(shape: number, x: number): number {
  const tail = gammaAbove(shape, x);
  return tail > UNDERFLOW ? Math.exp(logKernel(shape, x)) / tail : farHazard(shape, x);
}

/** The logarithm of `gammaAbove`, also where that underflows. */
export function logGammaAbove(shape: number, x: number): number {
  const tail = x > 0 ? gammaAbove(shape, x) : 1;
  return tail > UNDERFLOW ? Math.log(tail) : logKernel(shape, x) - Math.log(farHazard(shape, x));
}
