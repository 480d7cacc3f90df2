/**
 * A root of `f` between two points at which it has opposite signs, by Chandrupatla's (1997) blend of bisection and
 * inverse quadratic interpolation. `f` may jump, and may be infinite.
 *
 * @example findRoot((x) => x * x - 2, 0, 2) // 1.41421356237309…
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number {
  let [a, b] = [low, high];
  let [fa, fb] = [f(a), f(b)];
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (fa > 0 === fb > 0) throw new RangeError(`no change of sign between ${low} and ${high}`);
  let step = 0.5;
  for (let iteration = 0; iteration < 2200; iteration++) {
    const x = a + step * (b - a);
    const fx = f(x);
    const [c, fc] = fx > 0 === fa > 0 ? [a, fa] : [b, fb];
    if (fx > 0 !== fa > 0) [b, fb] = [a, fa];
    [a, fa] = [x, fx];
    const least = (Number.EPSILON * Math.abs(a) + tolerance / 2 + Number.MIN_VALUE) / Math.abs(b - a);
    if (fa === 0 || least > 0.5) break;
    const [xi, phi] = [(a - b) / (c - b), (fa - fb) / (fc - fb)];
    const smooth = phi * phi < xi && (1 - phi) ** 2 < 1 - xi;
    step = smooth
      ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    step = Math.min(1 - least, Math.max(least, step));
  }
  return Math.abs(fa) < Math.abs(fb) ? a : b;
}
