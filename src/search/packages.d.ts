declare module "fmin" {
  export function nelderMead(
    cost: (point: number[]) => number,
    start: number[],
    settings: { maxIterations: number; nonZeroDelta: number; minErrorDelta: number },
  ): unknown;
}
