// While the same firms live, an exchange's generator is the sum of their stand-alone generators, plus the transfers where
// some are at their barriers. The sum can be inverted directly, and so can each face. GMRES joins the two.
import { addMultiple, gmres } from "../../../src/numerics/gmres.js";
import { addProductAlong, kroneckerSolver } from "../../../src/numerics/kronecker-sum.js";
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

export function exchangeSystem(axes: Axis[], discount: number): ExchangeSystem {
  const strides = axes.map((_, axis) => axes.slice(axis + 1).reduce((product, { size }) => product * size, 1));
  const length = strides[0] * axes[0].size;
  const transfers = transfersOf(axes, strides, length);
  // Undiscounted, the stand-alone sum is nearly singular when the firms live long.
  const mixing = Math.max(discount, SHIFT * Math.min(...axes.map(({ gap }) => gap)));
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
    const { rows, columns, entries } = transfers;
    for (let at = 0; at < rows.length; at++) into[rows[at]] += factor * entries[at] * g[columns[at]];
    return into;
  }

  // What (generator − discount) makes of the weights, the transfers apart.
  const ofWeights = weights.map((weight) => -discount * weight);
  for (const [axis, { matrix, size }] of axes.entries())
    addProductAlong(matrix, size, strides[axis], weights, ofWeights);

  /** Takes the transfers on the faces out of `right`, in place, and solves the stand-alone sum for the rest. */
  function precondition(right: Float64Array): Float64Array {
    return standAlone(addTransfers(right, -1, onFaces(right)));
  }

  function solve(column: Float64Array, right: Float64Array, tolerance: number): ReturnType<ExchangeSystem["solve"]> {
    // The stand-alone sum need not be applied to its own solution, which it turns back into the right-hand side.
    function multiply(vector: Float64Array, result: Float64Array): void {
      result.set(vector);
      const g = precondition(result);
      const k = g[length - 1];
      for (let at = 0; at < length; at++) {
        result[at] += (mixing - discount) * g[at] + k * (column[at] - ofWeights[at]);
        g[at] -= k * weights[at];
      }
      addTransfers(result, 1, g);
    }
    const { solution, residual } = gmres(multiply, right, tolerance, MOST_STEPS);
    solution.set(precondition(residual <= 100 * tolerance ? solution : solution.fill(Number.NaN)));
    const k = solution[length - 1];
    addMultiple(solution, -k, weights);
    return { g: solution, k };
  }

  return { tabulate, weights, mixing, solve };
}
