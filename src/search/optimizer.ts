/**
 * A local minimizer without bounds. It starts at the origin, where a step of 1 is a sensible first move, and stops at
 * about `tolerance` from a minimum or after about `calls` calls. It returns nothing: the caller watches the calls.
 */
export type Optimizer = (
  cost: (point: number[]) => number,
  dimensions: number,
  limits: { tolerance: number; calls: number },
) => void;
