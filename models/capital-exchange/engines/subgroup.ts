import { dot } from "../../../src/numerics/gmres.js";
import { type ExchangeSystem, exchangeSystem } from "./exchange-system.js";
import { type Axis, weightedAxes } from "./firm-axis.js";

/** The firms that are alive together, up to the next ruin. */
export interface Subgroup {
  tabulate: ExchangeSystem["tabulate"];
  /** The f with (generator − discount) f = `right`. It is NaN if the iteration fails. */
  solve(right: Float64Array): Float64Array;
}

function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

function raised(tensor: Float64Array, by: number): Float64Array {
  for (let at = 0; at < tensor.length; at++) tensor[at] += by;
  return tensor;
}

/** The value at the corner from the weighted equations, which keep its relative accuracy however large it is. */
function cornerValue(weighted: ExchangeSystem, loss: Float64Array, right: Float64Array, tolerance: number): number {
  const [column, source] = [loss, right].map((tensor) => tensor.map((entry, at) => entry * weighted.weights[at]));
  const factor = (weighted.mixing * norm(weighted.weights)) / norm(column);
  const scaled = column.map((entry) => factor * entry);
  return factor * weighted.solve(scaled, source, tolerance).k;
}

export function subgroupOf(axes: Axis[], discount: number, tolerance: number): Subgroup {
  const { tabulate, solve, weights, mixing } = exchangeSystem(axes, discount);
  // What the operator makes of the constant 1, free of cancellation.
  const loss = tabulate(-discount, (sum, axis, node) => sum - axes[axis].hazard[node]);
  const tilted = discount === 0 ? weightedAxes(axes) : undefined;
  const weighted = tilted && exchangeSystem(tilted, discount);
  return {
    tabulate,
    solve(right) {
      if (!weighted) {
        const { g, k } = solve(loss, right, tolerance);
        return raised(g, k);
      }
      const corner = cornerValue(weighted, loss, right, tolerance);
      // With the corner known there is one equation too many, and a constant takes up the slack.
      const slack = weights.map(() => -mixing);
      const rest = right.map((entry, at) => entry - corner * loss[at]);
      return raised(solve(slack, rest, tolerance).g, corner);
    },
  };
}
