import { choleskySolve } from "../numerics/cholesky.js";
import { dot, gradientAt, type Quadratic, slopeAt, valueAt } from "./quadratic.js";

/** The price of a unit of violation. It is far above any multiplier, since all functions are scaled to about 1. */
const ELASTIC_PRICE = 1e3;
/** The weight of the logarithmic barrier falls from the first to the last, which is how near a bound the answer comes. */
const BARRIER = { first: 30, last: 1e-9, shrinkage: 30 };
const NEWTON_STEPS = 12;
/** A Newton step is halved down to this share of itself. */
const SHORTEST = 1e-9;

export type Box = [low: number, high: number][];

/** Newton's direction, with the Hessian shifted until it is positive definite (Nocedal and Wright 2006, section 3.4). */
function newtonDirection(hessian: number[][], downhill: number[]): number[] {
  for (let shift = 0; shift < Infinity; shift = 10 * shift || 1e-4) {
    const direction = choleskySolve(hessian, downhill, shift);
    if (direction) return direction;
  }
  return downhill.map(() => 0);
}

/**
 * The maximum of a concave quadratic in a box, by Newton's step on the axes that it leaves inside. There is none if that
 * simple choice of axes fails the conditions of Karush, Kuhn and Tucker.
 */
function concaveMaximum(score: Quadratic, box: Box): number[] | undefined {
  const x = box.map(() => 0);
  const downward = (axes: number[]): number[][] => axes.map((row) => axes.map((column) => -score.hessian[row][column]));
  for (let free = [...box.keys()], settled = false; !settled; ) {
    const slopes = gradientAt(score, x);
    const step = choleskySolve(
      downward(free),
      free.map((axis) => slopes[axis]),
    );
    if (!step) return undefined;
    const inside = free.filter((axis, place) => {
      const wanted = x[axis] + step[place];
      x[axis] = Math.min(box[axis][1], Math.max(box[axis][0], wanted));
      return x[axis] === wanted;
    });
    settled = inside.length === free.length;
    free = inside;
  }
  const pushesOut = (slope: number, axis: number): boolean =>
    (x[axis] > box[axis][0] || slope <= 0) && (x[axis] < box[axis][1] || slope >= 0);
  return gradientAt(score, x).every(pushesOut) ? x : undefined;
}

/**
 * A local maximum of a quadratic in a box around the origin, where other quadratics are at most 0, by the logarithmic
 * barrier method (Fiacco and McCormick 1968). One more variable takes up the worst violation at a high price, so that
 * constraints which cannot be met are missed by as little as possible. `multiplier` is the sum of the constraints' own.
 */
export function maximizeQuadratic(
  score: Quadratic,
  constraints: Quadratic[],
  box: Box,
): { point: number[]; multiplier: number } {
  const direct = constraints.length === 0 && concaveMaximum(score, box);
  if (direct) return { point: direct, multiplier: 0 };
  const size = box.length;
  let x = box.map(([low, high]) => (low + high) / 10);
  x.push(1 + Math.max(0, ...constraints.map((constraint) => valueAt(constraint, x))));
  const roomIn = (constraint: Quadratic, at: number[]): number => at[size] - valueAt(constraint, at);

  function cost(at: number[], weight: number): number {
    let logs = Math.log(at[size]);
    for (const constraint of constraints) logs += Math.log(roomIn(constraint, at));
    for (let axis = 0; axis < size; axis++) logs += Math.log((at[axis] - box[axis][0]) * (box[axis][1] - at[axis]));
    return ELASTIC_PRICE * at[size] - valueAt(score, at) - weight * logs;
  }

  // Filled anew at each of some forty steps. They start as fractions, so that V8 need not change their layout.
  const vector = (): number[] => x.map(() => Number.NaN);
  const [downhill, normal, hessian] = [vector(), vector(), x.map(vector)];

  function differentiate(weight: number): void {
    for (let row = 0; row < size; row++) {
      const fromLow = x[row] - box[row][0];
      const toHigh = box[row][1] - x[row];
      downhill[row] = slopeAt(score, x, row) - (weight / toHigh - weight / fromLow);
      for (let column = 0; column < size; column++) hessian[row][column] = -score.hessian[row][column];
      hessian[row][row] += weight / (toHigh * toHigh) + weight / (fromLow * fromLow);
      hessian[row][size] = hessian[size][row] = 0;
    }
    downhill[size] = weight / x[size] - ELASTIC_PRICE;
    hessian[size][size] = weight / (x[size] * x[size]);
    for (const constraint of constraints) {
      const room = roomIn(constraint, x);
      for (let row = 0; row <= size; row++) normal[row] = row < size ? slopeAt(constraint, x, row) : -1;
      for (let row = 0; row <= size; row++) {
        downhill[row] -= (weight / room) * normal[row];
        for (let column = 0; column <= size; column++) {
          const curvature = row < size && column < size ? constraint.hessian[row][column] : 0;
          hessian[row][column] += (weight / room) * (curvature + (normal[row] * normal[column]) / room);
        }
      }
    }
  }

  let multiplier = 0;
  for (let weight = BARRIER.first; weight >= BARRIER.last; weight /= BARRIER.shrinkage) {
    for (let iteration = 0; iteration < NEWTON_STEPS; iteration++) {
      differentiate(weight);
      const direction = newtonDirection(hessian, downhill);
      // Newton's decrement: the point is central enough for the next weight.
      if (dot(downhill, direction) < weight / BARRIER.shrinkage) break;
      const from = x;
      const before = cost(x, weight);
      for (let length = 1; length > SHORTEST && x === from; length /= 2) {
        const next = from.map((at, axis) => at + length * direction[axis]);
        if (cost(next, weight) < before) x = next;
      }
    }
    multiplier = constraints.reduce((sum, constraint) => sum + weight / roomIn(constraint, x), 0);
  }
  return { point: x.slice(0, size), multiplier };
}
