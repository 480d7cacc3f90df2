import type { Row } from "./row.js";

/** (generator − discount) f + reward = 0, with f = `atRuin` after ruin and the slope `farSlope` in the last cell. */
export interface LinearProblem {
  discount: number;
  /** The mean over a cell. */
  reward(cell: number): number;
  atRuin: number;
  farSlope: number;
}

export interface Solution {
  values: Float64Array;
  slopes: Float64Array;
}

/**
 * Solves from the bottom up for each node's value as a + b × the next one's, and each cell's slope as α + β × the same.
 * Shooting from f(0) instead would grow with the discount until no digit is left.
 */
export function eliminate(nodes: Float64Array, rowOf: (cell: number) => Row, problem: LinearProblem): Solution {
  const cells = nodes.length - 1;
  const [a, b, alpha, beta] = [0, 0, 0, 0].map(() => new Float64Array(cells));
  for (let cell = 0; cell < cells; cell++) {
    const { own, source, weights, count } = rowOf(cell);
    // The claims' term is p + q × the value at the node reached so far.
    let p = -source * problem.atRuin;
    let q = source;
    for (let back = count - 1, at = cell - count; back >= 0; back--, at++) {
      p += q * a[at] + weights[back] * alpha[at];
      q = q * b[at] + weights[back] * beta[at];
    }
    const width = nodes[cell + 1] - nodes[cell];
    const half = (problem.discount * width) / 2;
    const pivot = own + width * (q + half);
    alpha[cell] = (p - width * problem.reward(cell)) / pivot;
    beta[cell] = (q + 2 * half) / pivot;
    a[cell] = -width * alpha[cell];
    b[cell] = (own - width * half) / pivot;
  }

  const [values, slopes] = [new Float64Array(cells + 1), new Float64Array(cells)];
  values[cells] = (problem.farSlope - alpha[cells - 1]) / beta[cells - 1];
  for (let cell = cells - 1; cell >= 0; cell--) {
    values[cell] = a[cell] + b[cell] * values[cell + 1];
    slopes[cell] = alpha[cell] + beta[cell] * values[cell + 1];
  }
  return { values, slopes };
}
