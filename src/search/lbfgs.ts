import optimization from "optimization-js";
import type { Optimizer } from "./optimizer.js";

const STOP = Symbol("stop");
const DIFFERENCE = 1e-3;

/**
 * Limited-memory BFGS from optimization-js, on central differences. It has no line search and no cap on iterations, so
 * it is stopped by an exception, and started again from the best point when it strays.
 */
export const lbfgs: Optimizer = (cost, dimensions, { calls }) => {
  // Its steps start at a thousandth of the right size and grow by a fifth each time, so it needs many more calls.
  let callsLeft = 10 * calls;
  let best = { point: new Array<number>(dimensions).fill(0), cost: Infinity };

  function watched(point: number[]): number {
    if (callsLeft-- <= 0 || point.some((coordinate, axis) => !(Math.abs(coordinate - best.point[axis]) < 10)))
      throw STOP;
    const value = cost(point);
    if (value < best.cost) best = { point: [...point], cost: value };
    return value;
  }

  const gradient = (point: number[]): number[] =>
    point.map(
      (at, axis) =>
        (watched(point.with(axis, at + DIFFERENCE)) - watched(point.with(axis, at - DIFFERENCE))) / (2 * DIFFERENCE),
    );

  for (let before = Infinity; callsLeft > 0; before = best.cost) {
    try {
      optimization.minimize_L_BFGS(watched, gradient, best.point);
      return;
    } catch (stop) {
      if (stop !== STOP) throw stop;
    }
    if (best.cost >= before) return;
  }
};
