declare module "fmin" {
  export function nelderMead(
    cost: (point: number[]) => number,
    start: number[],
    settings: { maxIterations: number; nonZeroDelta: number; minErrorDelta: number },
  ): unknown;
}

declare module "optimization-js" {
  const optimization: {
    minimize_L_BFGS(
      cost: (point: number[]) => number,
      gradient: (point: number[]) => number[],
      start: number[],
    ): unknown;
  };
  export default optimization;
}
