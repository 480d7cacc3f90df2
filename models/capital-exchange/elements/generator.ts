// One firm's generator as a matrix, by the upwind discontinuous Galerkin method. The one-firm solver uses the same claim
// integrals, but never forms a matrix; a group needs one for each firm, to add them along the axes of its tensor.

import { gaussLegendre, legendre } from "../../../src/numerics/gauss-legendre.js";
import { BLOCK, DEGREE } from "../../../src/solvers/claim-integrals/cell-pairs.js";
import { claimBlocks } from "../../../src/solvers/claim-integrals/claim-blocks.js";
import type { Book } from "./claim-scales.js";
import { elementBasis, type Mesh, NODES } from "./mesh.js";

/** Square matrices, row by row, that act on a function's values at the nodes. */
export interface Generator {
  size: number;
  /** f ↦ f′, and 0 at the barrier. */
  slope: Float64Array;
  /** f ↦ premium f′ + claimRate (E[f(x − claim); claim ≤ x] − f). */
  matrix: Float64Array;
  /** The rate of ruin at each node. */
  hazard: Float64Array;
}

function slopeMatrix(mesh: Mesh, size: number): Float64Array {
  const { at, slopes } = elementBasis();
  const { weights } = gaussLegendre(NODES);
  const [left, right] = [at(0), at(1)];
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size - 1; row++) {
    const [element, node] = [Math.floor(row / NODES), row % NODES];
    const first = row * size + element * NODES;
    const width = mesh[element + 1] - mesh[element];
    const lift = right[node] / weights[node] / width;
    for (let other = 0; other < NODES; other++)
      matrix[first + other] = slopes[node][other] / width - lift * right[other];
    matrix.set(element + 2 < mesh.length ? left.map((value) => lift * value) : [lift], first + NODES);
  }
  return matrix;
}

/** Maps between an element's values at its nodes and the terms of the claim integrals, each at [term × NODES + node]. */
interface Conversion {
  /** The value at the element's start, and the Legendre coefficients of its slope. */
  terms: Float64Array;
  /** The nodal values of the polynomial with given means against the Legendre polynomials. */
  values: Float64Array;
}

let known: Conversion | undefined;

function conversion(): Conversion {
  if (known) return known;
  const { nodes, weights } = gaussLegendre(NODES);
  const { at, slopes } = elementBasis();
  known = { terms: new Float64Array(BLOCK), values: new Float64Array(BLOCK) };
  const { terms, values } = known;
  terms.set(at(0));
  nodes.forEach((position, point) => {
    legendre(NODES, position).forEach((value, order) => {
      values[order * NODES + point] = (2 * order + 1) * value;
      for (let node = 0; node < NODES && order < DEGREE; node++) {
        terms[(order + 1) * NODES + node] += (2 * order + 1) * value * weights[point] * slopes[point][node];
      }
    });
  });
  return known;
}

/** Takes from one row the loss ∫ S(x − z) df(z), given as what each term of each element adds to it. */
function subtractLoss(row: Float64Array, losses: Float64Array, elements: number): void {
  const { terms } = conversion();
  const end = elementBasis().at(1);
  for (let element = 0; element < elements; element++) {
    const first = element * NODES;
    // The jump into the next element starts from this one's end.
    const nextJump = losses[first + NODES];
    for (let node = 0; node < NODES; node++) {
      let sum = -nextJump * end[node];
      for (let term = 0; term < NODES; term++) sum += losses[first + term] * terms[term * NODES + node];
      row[first + node] -= sum;
    }
  }
}

export function generatorOn(mesh: Mesh, { premium, claimRate, claims }: Book): Generator {
  const elements = mesh.length - 1;
  const size = elements * NODES + 1;
  const slope = slopeMatrix(mesh, size);
  const [matrix, hazard] = [slope.map((entry) => premium * entry), new Float64Array(size)];
  // The barrier is a last cell without width.
  const { starts, entries } = claimBlocks(
    claims,
    Float64Array.of(...mesh, mesh[elements]),
    new Int32Array(mesh.length),
  );
  const { values } = conversion();
  const losses = new Float64Array(size + NODES);
  for (let index = 0; index < size; index++) {
    const [element, node] = [Math.floor(index / NODES), index % NODES];
    for (let term = 0, at = starts[element] * BLOCK; term < (element + 1) * NODES; term++, at += NODES) {
      let loss = entries[at];
      for (let order = 1; order < NODES && element < elements; order++)
        loss += entries[at + order] * values[order * NODES + node];
      losses[term] = claimRate * loss;
    }
    const row = matrix.subarray(index * size, (index + 1) * size);
    subtractLoss(row, losses, Math.min(element + 1, elements));
    // The jump from 0 to the first element's value is what ruin loses.
    hazard[index] = losses[0];
    // Set from the rest of the row, so that rounding creates no probability.
    row[index] -= row.reduce((total, entry) => total + entry) + hazard[index];
  }
  return { size, slope, matrix, hazard };
}
