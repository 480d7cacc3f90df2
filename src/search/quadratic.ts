/** constant + gradient · x + x · hessian · x / 2. */
export interface Quadratic {
  constant: number;
  gradient: number[];
  hessian: number[][];
}

export function dot(first: number[], second: number[]): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

export function valueAt({ constant, gradient, hessian }: Quadratic, x: number[]): number {
  let sum = constant;
  for (let axis = 0; axis < gradient.length; axis++) sum += x[axis] * (gradient[axis] + dot(hessian[axis], x) / 2);
  return sum;
}

export function slopeAt({ gradient, hessian }: Quadratic, x: number[], axis: number): number {
  return gradient[axis] + dot(hessian[axis], x);
}

export function gradientAt(quadratic: Quadratic, x: number[]): number[] {
  return quadratic.gradient.map((_, axis) => slopeAt(quadratic, x, axis));
}

/** About the most that it changes over a unit step along an axis. */
export function spreadOf({ gradient, hessian }: Quadratic): number {
  return Math.max(...gradient.map((slope, axis) => Math.abs(slope) + Math.abs(hessian[axis][axis]) / 2));
}

export function dividedBy({ constant, gradient, hessian }: Quadratic, divisor: number): Quadratic {
  const divided = (row: number[]): number[] => row.map((entry) => entry / divisor);
  return { constant: constant / divisor, gradient: divided(gradient), hessian: hessian.map(divided) };
}
