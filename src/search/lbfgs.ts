import type { Optimizer } from "./augmented-lagrangian.js";
import { dot } from "./quadratic.js";

/** The pairs of steps and changes in the gradient that are kept. */
const MEMORY = 6;
/** In first steps: the spacing of the central differences, wide enough to see through an engine's noise, and the longest move. */
const DIFFERENCE = 0.01;
const LONGEST = 2;
/** A step must bring this share of the fall that the slope promises (Armijo 1966). */
const SUFFICIENT_FALL = 1e-4;

interface Pair {
  step: number[];
  change: number[];
}

const plus = (first: number[], factor: number, second: number[]): number[] =>
  first.map((at, axis) => at + factor * second[axis]);

/** The inverse Hessian that the pairs imply, times a vector: the two-loop recursion, written recursively. */
function inverseHessianTimes(pairs: Pair[], vector: number[], scale: number): number[] {
  if (!pairs.length) return vector.map((entry) => scale * entry);
  const [{ step, change }, ...older] = pairs;
  const along = dot(step, vector) / dot(step, change);
  const inner = inverseHessianTimes(older, plus(vector, -along, change), scale);
  return plus(inner, along - dot(change, inner) / dot(step, change), step);
}

/** Limited-memory BFGS (Nocedal 1980) on central differences. A backtracking line search makes every step go downhill. */
export const lbfgs: Optimizer = (cost, dimensions, { tolerance, calls }) => {
  let used = 0;
  function counted(point: number[]): number {
    used++;
    return cost(point);
  }
  const gradientAt = (point: number[]): number[] =>
    point.map(
      (at, axis) =>
        (counted(point.with(axis, at + DIFFERENCE)) - counted(point.with(axis, at - DIFFERENCE))) / (2 * DIFFERENCE),
    );

  let point = new Array<number>(dimensions).fill(0);
  let [value, gradient] = [counted(point), gradientAt(point)];
  let pairs: Pair[] = [];
  while (used < calls) {
    const [newest] = pairs;
    const scale = newest
      ? dot(newest.step, newest.change) / dot(newest.change, newest.change)
      : 1 / Math.hypot(...gradient);
    const uphill = inverseHessianTimes(pairs, gradient, scale);
    const size = Math.hypot(...uphill);
    let found: { point: number[]; value: number } | undefined;
    for (
      let length = Math.min(1, LONGEST / size);
      !found && length * size > tolerance / 10 && used < calls;
      length /= 3
    ) {
      const trial = plus(point, -length, uphill);
      const reached = counted(trial);
      if (reached <= value - SUFFICIENT_FALL * length * dot(gradient, uphill)) found = { point: trial, value: reached };
    }
    if (!found) {
      if (!newest || size < tolerance) return;
      pairs = [];
      continue;
    }
    const next = gradientAt(found.point);
    const pair = { step: plus(found.point, -1, point), change: plus(next, -1, gradient) };
    pairs = dot(pair.step, pair.change) > 0 ? [pair, ...pairs].slice(0, MEMORY) : [];
    [point, value, gradient] = [found.point, found.value, next];
  }
};
