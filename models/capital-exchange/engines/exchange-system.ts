// While the same firms live, an exchange's generator is the sum of their stand-alone generators, plus the transfers where
// some are at their barriers. The sum can be inverted directly, and so can each face. GMRES joins the two.
import { fullSolver } from "../../../src/numerics/banded.js";
import { addMultiple, gmres } from "../../../src/numerics/gmres.js";
import { addProductAlong, kroneckerSolver, outer } from "../../../src/numerics/kronecker-sum.js";
import { facesSolver } from "./faces.js";
import type { Axis } from "./firm-axis.js";
import { addTransfers, transfersOf } from "./transfers.js";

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
