// While the same firms live, an exchange's generator is the sum of their stand-alone generators, plus the transfers where
// some are at their barriers. The sum can be inverted directly, and so can each face. GMRES joins the two.
import { fullSolver } from "../../../src/numerics/banded.js";
import { addMultiple, gmres } from "../../../src/numerics/gmres.js";
import { addProductAlong, kroneckerSolver, outer } from "../../../src/numerics/kronecker-sum.js";
import { NODES } from "../elements/mesh.js";
import { facesSolver } from "./faces.js";
import type { Axis } from "./firm-axis.js";

/** A sparse matrix, entry by entry. */
interface Transfers {
  rows: number[];
  columns: number[];
  entries: number[];
}

/** What the income that each firm below its barrier gets from those at theirs adds to the generator. */
function transfersOf(axes: Axis[], strides: number[], length: number): Transfers {
  const transfers: Transfers = { rows: [], columns: [], entries: [] };
  const nodes = axes.map(() => 0);
  for (let index = 0; index < length; index++) {
    let given = 0;
    let takers = 0;
    for (let axis = 0; axis < axes.length; axis++) {
      if (nodes[axis] === axes[axis].size - 1) given += axes[axis].firm.premium;
      else takers++;
    }
    for (let axis = 0; axis < axes.length && given > 0; axis++) {
      const { slope, size } = axes[axis];
      const node = nodes[axis];
      const first = node - (node % NODES);
      for (let other = first, end = Math.min(size, first + 2 * NODES); other < end && node < size - 1; other++) {
        transfers.rows.push(index);
        transfers.columns.push(index + (other - node) * strides[axis]);
        transfers.entries.push((given / takers) * slope[node * size + other]);
      }
    }
    for (let axis = axes.length - 1; axis >= 0 && ++nodes[axis] === axes[axis].size; axis--) nodes[axis] = 0;
  }
  return transfers;
}

/** Adds to a tensor `factor` times what the transfers make of g. */
function addTransfers(
  into: Float64Array,
  factor: number,
  { rows, columns, entries }: Transfers,
  g: Float64Array,
): Float64Array {
  for (let at = 0; at < rows.length; at++) into[rows[at]] += factor * entries[at] * g[columns[at]];
  return into;
}

/** Functions of all the surpluses are tensors over the axes' nodes. The last entry is the corner, where all are full. */
export interface ExchangeSystem {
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

/** A lone firm has no transfers, and so few nodes that its equations are solved directly, with k in the corner's place. */
function directSolver({ matrix, size }: Axis, discount: number): ExchangeSystem["solve"] {
  return (column, right) => {
    const bordered = matrix.slice();
    for (let row = 0; row < size; row++) {
      bordered[row * size + row] -= discount;
      bordered[row * size + size - 1] = column[row];
    }
    const g = fullSolver(bordered, size)(right.slice());
    const k = g[size - 1];
    g[size - 1] = 0;
    return { g, k };
  };
}

function iterativeSolver(
  axes: Axis[],
  discount: number,
  mixing: number,
  weights: Float64Array,
): ExchangeSystem["solve"] {
  const strides = axes.map((_, axis) => axes.slice(axis + 1).reduce((product, { size }) => product * size, 1));
  const { length } = weights;
  const transfers = transfersOf(axes, strides, length);
  const standAlone = kroneckerSolver(
    axes.map(({ schur }) => schur()),
    mixing,
  );
  const onFaces = facesSolver(axes, strides, mixing);

  // What (generator − discount) makes of the weights, the transfers apart.
  const ofWeights = new Float64Array(length);
  addMultiple(ofWeights, -discount, weights);
  for (const [axis, { matrix, size }] of axes.entries())
    addProductAlong(matrix, size, strides[axis], weights, ofWeights);

  /** Takes the transfers on the faces out of `right`, in place, and solves the stand-alone sum for the rest. */
  function precondition(right: Float64Array): Float64Array {
    return standAlone(addTransfers(right, -1, transfers, onFaces(right)));
  }

  return (column, right, tolerance) => {
    // The stand-alone sum need not be applied to its own solution, which it turns back into the right-hand side.
    function multiply(vector: Float64Array, result: Float64Array): void {
      result.set(vector);
      const g = precondition(result);
      const k = g[length - 1];
      for (let at = 0; at < length; at++) {
        result[at] += (mixing - discount) * g[at] + k * (column[at] - ofWeights[at]);
        g[at] -= k * weights[at];
      }
      addTransfers(result, 1, transfers, g);
    }
    const { solution, residual } = gmres(multiply, right, tolerance, MOST_STEPS);
    solution.set(precondition(residual <= 100 * tolerance ? solution : solution.fill(Number.NaN)));
    const k = solution[length - 1];
    addMultiple(solution, -k, weights);
    return { g: solution, k };
  };
}

export function exchangeSystem(axes: Axis[], discount: number): ExchangeSystem {
  // Undiscounted, the stand-alone sum is nearly singular when the firms live long.
  const mixing = Math.max(discount, SHIFT * Math.min(...axes.map(({ gap }) => gap)));
  const weights = outer(
    axes.map((axis) => axis.weights),
    "product",
  );
  const solve = axes.length === 1 ? directSolver(axes[0], discount) : iterativeSolver(axes, discount, mixing, weights);
  return { weights, mixing, solve };
}
