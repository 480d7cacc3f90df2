import { addMultiple, dot } from "../../../src/numerics/gmres.js";
import { outer } from "../../../src/numerics/kronecker-sum.js";
import { type ExchangeSystem, exchangeSystem } from "./exchange-system.js";
import { type Axis, weightedAxes } from "./firm-axis.js";

/**
 * The firms that are alive together, up to the next ruin, as the solver of (generator − discount) f = `right`. The
 * solution is NaN if the iteration fails.
 */
export type Subgroup = (right: Float64Array) => Float64Array;

function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

function raised(tensor: Float64Array, by: number): Float64Array {
  for (let at = 0; at < tensor.length; at++) tensor[at] += by;
  return tensor;
}

/** Multiplies a tensor in place. */
export function scale(tensor: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < tensor.length; at++) tensor[at] *= factor;
  return tensor;
}

function weightedBy(weights: Float64Array, tensor: Float64Array): Float64Array {
  const product = new Float64Array(tensor.length);
  for (let at = 0; at < tensor.length; at++) product[at] = weights[at] * tensor[at];
  return product;
}

/** The value at the corner from the weighted equations, which keep its relative accuracy however large it is. */
function cornerValue(weighted: ExchangeSystem, loss: Float64Array, right: Float64Array, tolerance: number): number {
  const { weights, mixing, solve } = weighted;
  const column = weightedBy(weights, loss);
  const factor = (mixing * norm(weights)) / norm(column);
  return factor * solve(scale(column, factor), weightedBy(weights, right), tolerance).k;
}

export function subgroupOf(axes: Axis[], discount: number, tolerance: number): Subgroup {
  const { solve, mixing } = exchangeSystem(axes, discount);
  // What the operator makes of the constant 1, free of cancellation.
  const loss = scale(
    raised(
      outer(
        axes.map(({ hazard }) => hazard),
        "sum",
      ),
      discount,
    ),
    -1,
  );
  const tilted = discount === 0 ? weightedAxes(axes) : undefined;
  const weighted = tilted && exchangeSystem(tilted, discount);
  return (right) => {
    if (!weighted) {
      const { g, k } = solve(loss, right, tolerance);
      return raised(g, k);
    }
    const corner = cornerValue(weighted, loss, right, tolerance);
    // With the corner known there is one equation too many, and a constant takes up the slack.
    const slack = new Float64Array(loss.length).fill(-mixing);
    const rest = right.slice();
    addMultiple(rest, -corner, loss);
    return raised(solve(slack, rest, tolerance).g, corner);
  };
}
