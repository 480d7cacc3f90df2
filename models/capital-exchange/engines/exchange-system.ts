// While the same firms live, an exchange's generator is the sum of their stand-alone generators, plus the transfers where
// some are at their barriers. The sum can be inverted directly, and so can each face. GMRES joins the two.
import { addMultiple, gmres } from "../../../src/numerics/gmres.js";
import { addProductAlong, kroneckerSolver } from "../../../src/numerics/kronecker-sum.js";
import { eigenvalues } from "../../../src/numerics/schur.js";
import { NODES } from "../elements/mesh.js";
import { facesSolver } from "./faces.js";
import type { Axis } from "./firm-axis.js";

/** Functions of all the surpluses are tensors over the axes' nodes. The last entry is the corner, where all are full. */
export interface ExchangeSystem {
  /** The tensor whose entries combine one value from each axis. */
  tabulate(start: number, combine: (sofar: number, axis: number, node: number) => number): Float64Array;
  /** The product of the axes' weights. Arguments and results of `solve` carry it as a factor. */
  weights: Float64Array;
  /** The rate at which the surpluses forget where they started, roughly. */
  mixing: number;
  /**
   * Finds the number k and the tensor g, 0 at the corner, with (generator − discount) g + k `column` = `right`. If the
   * iteration fails, both are NaN.
   */
  solve(column: Float64Array, right: Float64Array, tolerance: number): { g: Float64Array; k: number };
}

/** Some 10 to 30 steps are usual. */
const MOST_STEPS = 100;
/** The preconditioner's least shift, as a share of the spectral gap: clear of 0, yet small beside all other eigenvalues. */
const SHIFT = 0.05;

interface Transfer {
  index: number;
  axis: number;
  node: number;
  income: number;
}

/** The income that each firm below its barrier gets from those at theirs, at each node where there is any. */
function transfersOf(axes: Axis[], strides: number[], length: number): Transfer[] {
  const transfers: Transfer[] = [];
  const nodes = axes.map(() => 0);
  for (let index = 0; index < length; index++) {
    let given = 0;
    let takers = 0;
    for (let axis = 0; axis < axes.length; axis++) {
      nodes[axis] = Math.floor(index / strides[axis]) % axes[axis].size;
      if (nodes[axis] === axes[axis].size - 1) given += axes[axis].firm.premium;
      else takers++;
    }
    for (let axis = 0; axis < axes.length && given > 0; axis++) {
      if (nodes[axis] < axes[axis].size - 1) transfers.push({ index, axis, node: nodes[axis], income: given / takers });
    }
  }
  return transfers;
}

/** The size of the eigenvalue second nearest to 0, or of the only one. */
function spectralGap({ size, schur }: Axis): number {
  const moduli = eigenvalues(schur).map((parts) => Math.hypot(...parts));
  return moduli.sort((a, b) => a - b)[Math.min(1, size - 1)];
}

export function exchangeSystem(axes: Axis[], discount: number): ExchangeSystem {
  const strides = axes.map((_, axis) => axes.slice(axis + 1).reduce((product, { size }) => product * size, 1));
  const length = strides[0] * axes[0].size;
  const transfers = transfersOf(axes, strides, length);
  // Undiscounted, the stand-alone sum is nearly singular when the firms live long.
  const mixing = Math.max(discount, SHIFT * Math.min(...axes.map(spectralGap)));
  const standAlone = kroneckerSolver(
    axes.map(({ schur }) => schur),
    mixing,
  );

  const tabulate: ExchangeSystem["tabulate"] = (start, combine) =>
    axes.reduce((tensor, { size }, axis) => {
      const wider = new Float64Array(tensor.length * size);
      for (let at = 0; at < wider.length; at++) wider[at] = combine(tensor[Math.floor(at / size)], axis, at % size);
      return wider;
    }, Float64Array.of(start));
  const weights = tabulate(1, (product, axis, node) => product * axes[axis].weights[node]);

  const onFaces = facesSolver(axes, strides, mixing);

  function addTransfers(into: Float64Array, factor: number, g: Float64Array): Float64Array {
    for (const { index, axis, node, income } of transfers) {
      const { slope, size } = axes[axis];
      const first = node - (node % NODES);
      for (let other = first, end = Math.min(size, first + 2 * NODES); other < end; other++) {
        into[index] += factor * income * slope[node * size + other] * g[index + (other - node) * strides[axis]];
      }
    }
    return into;
  }

  function generate(g: Float64Array): Float64Array {
    const result = new Float64Array(length);
    addMultiple(result, -discount, g);
    for (const [axis, { matrix, size }] of axes.entries()) addProductAlong(matrix, size, strides[axis], g, result);
    return addTransfers(result, 1, g);
  }

  function precondition(vector: Float64Array): { g: Float64Array; k: number } {
    const g = standAlone(addTransfers(vector.slice(), -1, onFaces(vector)));
    const k = g[length - 1];
    addMultiple(g, -k, weights);
    return { g, k };
  }

  function solve(column: Float64Array, right: Float64Array, tolerance: number): ReturnType<ExchangeSystem["solve"]> {
    function multiply(vector: Float64Array): Float64Array {
      const { g, k } = precondition(vector);
      const result = generate(g);
      addMultiple(result, k, column);
      return result;
    }
    const { solution, residual } = gmres(multiply, right, tolerance, MOST_STEPS);
    const { g, k } = precondition(residual <= 100 * tolerance ? solution : solution.fill(Number.NaN));
    return { g: g.slice(), k };
  }

  return { tabulate, weights, mixing, solve };
}
