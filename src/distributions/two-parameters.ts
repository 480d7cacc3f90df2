import { maximize } from "../numerics/maximize.js";

type LogLikelihood = (first: number, second: number) => number;
type Interval = [low: number, high: number];

/** Near the fourth root of the rounding error, which balances that error against a second difference's own. */
const STEP = 2e-4;
const TOLERANCE = 1e-9;
/** A maximum this near the end of its interval is that end. */
const AT_END = 1e-3;

/** From the observed information, by central differences. Infinite where the likelihood has no curvature to tell. */
export function standardErrorsAt(f: LogLikelihood, a: number, b: number): [number, number] {
  const at = (i: number, j: number): number => f(a + i * STEP, b + j * STEP) / STEP ** 2;
  const [aa, bb] = [2 * at(0, 0) - at(1, 0) - at(-1, 0), 2 * at(0, 0) - at(0, 1) - at(0, -1)];
  const ab = (at(1, 1) - at(1, -1) - at(-1, 1) + at(-1, -1)) / 4;
  const determinant = aa * bb - ab ** 2;
  return [Math.sqrt(bb / determinant) || Infinity, Math.sqrt(aa / determinant) || Infinity];
}

/** The maximum of the profile likelihood of the first parameter, or undefined where it lies at an end of an interval. */
export function profileMaximum(f: LogLikelihood, first: Interval, second: (first: number) => Interval) {
  const profile = (a: number) => maximize((b) => f(a, b), ...second(a), TOLERANCE);
  const { x: a } = maximize((at) => profile(at).value, ...first, TOLERANCE);
  const { x: b, value } = profile(a);
  const inside = (x: number, [low, high]: Interval): boolean => x - low > AT_END && high - x > AT_END;
  if (!inside(a, first) || !inside(b, second(a)) || profile(first[0]).value >= value) return undefined;
  return { at: [a, b], value, standardErrors: standardErrorsAt(f, a, b) };
}
