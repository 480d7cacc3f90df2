// The generator of a book of claims, for functions that are linear on each cell. The cubic elements of ../claim-integrals are
// far more accurate under one fixed law. This scheme exists because a row costs a few table look-ups under any retention,
// so a control problem can try dozens in each cell, and because its weights keep their sign, which policy iteration needs.
import type { StopLossTable } from "./stop-loss-table.js";

/** Claims as the firm bears them: min(share × Y, cap) of each. */
export interface Retained {
  table: StopLossTable;
  claimRate: number;
  /** Above 0. */
  share: number;
  cap: number;
}

/**
 * The generator of the surplus, integrated over one cell, for a function f that is linear in each cell:
 * `own` × the cell's slope − Σ `weights[k]` × the slope k + 1 cells below − `source` × (f(0) − f after ruin).
 */
export interface Row {
  own: number;
  source: number;
  weights: Float64Array;
  /** How many of the weights are in use. */
  count: number;
}

export function emptyRow(cells: number): Row {
  return { own: 0, source: 0, weights: new Float64Array(cells), count: 0 };
}

/** Fills in the row of a cell. `netDrift` is the expected profit a year there. */
export function fillRow(row: Row, nodes: Float64Array, cell: number, retained: Retained, netDrift: number): Row {
  const { table, claimRate, share, cap } = retained;
  const { weights } = row;
  const inverse = 1 / share;
  const limit = Math.min(cap * inverse, table.end);
  const ceded = table.premium(limit);
  const left = nodes[cell];
  const right = nodes[cell + 1];
  const factor = claimRate * share * share;
  let previous = 0;
  let count = -1;
  for (let node = cell; node >= 0; node--) {
    const near = Math.min(limit, (left - nodes[node]) * inverse);
    const far = Math.min(limit, (right - nodes[node]) * inverse);
    // By how much claims that strike within the cell overshoot the node.
    const overshoot = factor * (table.area(near) - table.area(far) - ceded * (far - near));
    if (count < 0) row.own = netDrift * (right - left) + overshoot;
    else weights[count] = previous - overshoot;
    previous = overshoot;
    count++;
    if (near === limit) break;
  }
  row.count = count;
  const premium = (x: number): number => table.premium(Math.min(limit, x * inverse));
  row.source = claimRate * share * (premium(left) - premium(right));
  return row;
}

/** What claims take from f over a cell, apart from the cell's own slope, when f is 0 after ruin. */
export function lossBelow({ weights, count, source }: Row, cell: number, slopes: Float64Array, atZero: number): number {
  let sum = source * atZero;
  for (let back = 0; back < count; back++) sum += weights[back] * slopes[cell - 1 - back];
  return sum;
}
