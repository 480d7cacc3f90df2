import { nelderMead as fminNelderMead } from "fmin";
import type { Optimizer } from "./augmented-lagrangian.js";

/** The simplex method of Nelder and Mead (1965), from fmin. */
export const nelderMead: Optimizer = (cost, dimensions, { tolerance, calls }) => {
  // fmin sizes its first simplex relative to the start, and has one tolerance for both points and costs. Near a minimum
  // the cost is quadratic in the distance, hence the division.
  const shifted = (point: number[]): number => cost(point.map((coordinate) => coordinate - 1)) / tolerance;
  fminNelderMead(shifted, new Array(dimensions).fill(1), {
    maxIterations: Math.ceil(calls / 2),
    nonZeroDelta: 2,
    minErrorDelta: tolerance,
  });
};
