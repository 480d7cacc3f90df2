import { type Complex, complex, minus, over, plus, times } from "../../numerics/complex.js";
import type { Row } from "./row.js";

/** (generator − discount) f + reward = 0, with f = `atRuin` after ruin and the slope `farSlope` in the last cell. */
export interface LinearProblem {
  discount: Complex;
  /** The mean over a cell. */
  reward(cell: number): number;
  atRuin: number;
  farSlope: number;
}

export interface Solution {
  values: Complex[];
  slopes: Complex[];
}

/**
 * Solves from the bottom up for each node's value as a + b × the next one's, and each cell's slope as α + β × the same.
 * Shooting from f(0) instead would grow with the discount until no digit is left.
 */
export function eliminate(nodes: Float64Array, rowOf: (cell: number) => Row, problem: LinearProblem): Solution {
  const cells = nodes.length - 1;
  /** For each cell: a, b, α and β, each as a real and an imaginary part. */
  const links = new Float64Array(8 * cells);
  for (let cell = 0; cell < cells; cell++) {
    const { own, source, weights, count } = rowOf(cell);
    // The claims' term is p + q × the value at the node reached so far.
    let [pRe, pIm, qRe, qIm] = [-source * problem.atRuin, 0, source, 0];
    for (let back = count - 1; back >= 0; back--) {
      const at = 8 * (cell - 1 - back);
      const weight = weights[back];
      pRe += qRe * links[at] - qIm * links[at + 1] + weight * links[at + 4];
      pIm += qRe * links[at + 1] + qIm * links[at] + weight * links[at + 5];
      const next = qRe * links[at + 2] - qIm * links[at + 3] + weight * links[at + 6];
      qIm = qRe * links[at + 3] + qIm * links[at + 2] + weight * links[at + 7];
      qRe = next;
    }
    const width = nodes[cell + 1] - nodes[cell];
    const half = complex((problem.discount.re * width) / 2, (problem.discount.im * width) / 2);
    const pivot = complex(own + width * (qRe + half.re), width * (qIm + half.im));
    const alpha = over(complex(pRe - width * problem.reward(cell), pIm), pivot);
    const beta = over(complex(qRe + 2 * half.re, qIm + 2 * half.im), pivot);
    const b = over(complex(own - width * half.re, -width * half.im), pivot);
    links.set([-width * alpha.re, -width * alpha.im, b.re, b.im, alpha.re, alpha.im, beta.re, beta.im], 8 * cell);
  }

  const link = (cell: number, place: number): Complex => complex(links[8 * cell + place], links[8 * cell + place + 1]);
  const values = new Array<Complex>(cells + 1);
  const slopes = new Array<Complex>(cells);
  values[cells] = over(minus(complex(problem.farSlope), link(cells - 1, 4)), link(cells - 1, 6));
  for (let cell = cells - 1; cell >= 0; cell--) {
    values[cell] = plus(link(cell, 0), times(link(cell, 2), values[cell + 1]));
    slopes[cell] = plus(link(cell, 4), times(link(cell, 6), values[cell + 1]));
  }
  return { values, slopes };
}
