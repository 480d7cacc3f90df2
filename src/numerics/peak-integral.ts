const STEP = 0.28;
const LEAST_TERM = 1e-18;

/** Where an integrand's logarithm peaks, and the distance over which it falls by about a half. */
export interface Peak {
  centre: number;
  width: number;
}

/**
 * The logarithm of ∫ exp(g) over the real line, for a smooth g with one peak, by the trapezoid rule. Steps are even
 * around the peak and for `shoulder` to its left, and then grow exponentially, so that slow tails cost little.
 *
 * @example logPeakIntegral((s) => (-s * s) / 2, { centre: 0, width: 1 }) // 0.918938… = log √(2π)
 */
export function logPeakIntegral(g: (s: number) => number, { centre, width }: Peak, shoulder = 0): number {
  const unit = Math.min(0.5, width);
  const top = g(centre);
  const leftStart = 4 + shoulder / unit;
  let sum = 0;
  for (let side = -1; side <= 1; side += 2) {
    for (let u = side < 0 ? 0 : STEP; ; u += side * STEP) {
      const right = Math.exp(u - 4);
      const left = Math.exp(-u - leftStart);
      const term = Math.exp(g(centre + unit * (u + right - left)) - top) * (1 + right + left);
      if (term > 0) sum += term;
      if (!(term > LEAST_TERM * sum)) break;
    }
  }
  return top + Math.log(sum * unit * STEP);
}
