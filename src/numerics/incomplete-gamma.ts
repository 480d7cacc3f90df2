// The incomplete gamma function and its far tail. Written here because @stdlib's gammainc 0.3.1 is off by up to 5% near the mean at a shape of 2,000.
import gammaln from "@stdlib/math-base-special-gammaln";

/** x^shape e^(−x) / Γ(shape). For a large shape, Stirling's series keeps the big terms from cancelling. */
function leadingFactor(shape: number, x: number): number {
  if (shape < 30) return Math.exp(shape * Math.log(x) - x - gammaln(shape));
  const excess = (x - shape) / shape;
  const logRatio = Math.abs(excess) < 0.5 ? Math.log1p(excess) : Math.log(x / shape);
  const square = shape * shape;
  const stirling = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * square)) / square) / square) / shape;
  return Math.sqrt(shape / (2 * Math.PI)) * Math.exp(shape * (logRatio - excess) - stirling);
}

function lowerBySeries(shape: number, x: number): number {
  let term = 1 / shape;
  let sum = term;
  for (let n = 1; term > 1e-17 * sum; n++) {
    term *= x / (shape + n);
    sum += term;
  }
  return sum * leadingFactor(shape, x);
}

/** Legendre's continued fraction, by Lentz's method. */
function upperByFraction(shape: number, x: number): number {
  const factor = x < Infinity ? leadingFactor(shape, x) : 0;
  if (factor === 0) return 0;
  let denominator = x + 1 - shape;
  let c = Infinity;
  let d = 1 / denominator;
  let fraction = d;
  for (let n = 1; Math.abs(c * d - 1) > 4e-16 && n < 1e6; n++) {
    const numerator = n * (shape - n);
    denominator += 2;
    c = denominator + numerator / c;
    d = 1 / (denominator + numerator * d);
    fraction *= c * d;
  }
  return fraction * factor;
}

/** The regularized lower incomplete gamma function P(shape, x). */
export function gammaBelow(shape: number, x: number): number {
  return x < shape + 1 ? lowerBySeries(shape, x) : 1 - upperByFraction(shape, x);
}

/** The regularized upper incomplete gamma function Q(shape, x). */
export function gammaAbove(shape: number, x: number): number {
  return x < shape + 1 ? 1 - lowerBySeries(shape, x) : upperByFraction(shape, x);
}

/** From this shape on, Stirling's series replaces differences that cancel. */
export const LARGE_SHAPE = 1000;
const UNDERFLOW = 1e-280;

/** log(a^a e^(−a) / Γ(a)). */
function logPeak(a: number): number {
  return a < LARGE_SHAPE
    ? a * Math.log(a) - a - gammaln(a)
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
