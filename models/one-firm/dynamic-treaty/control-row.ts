import { massAt } from "../../../src/distributions/atoms.js";
import { firstIndex } from "../../../src/numerics/first-index.js";
import { fillRow, type Retained, type Row } from "../../../src/solvers/surplus-cells/row.js";
import { stopLossTable } from "../../../src/solvers/surplus-cells/stop-loss-table.js";
import { type Control, cellPremium, type Market, retainedOutgo, retentionAt } from "./schedule.js";

export function retainedUnder({ model: { claims, claimRate }, treaty }: Market, retention: number): Retained {
  const proportional = treaty.type === "quota-share";
  return {
    table: stopLossTable(claims),
    claimRate,
    share: proportional ? retention : 1,
    cap: proportional ? Infinity : retention,
  };
}

/** The share at the cell's middle lets the anchor's claims land up to half a cell above 0; in truth they land on it. */
function landOnZero({ weights, count }: Row, nodes: Float64Array, cell: number, rate: number): void {
  const reach = (nodes[cell + 1] - nodes[cell]) / 2;
  for (let below = cell - count; below < cell && nodes[below] < reach; below++) {
    const [from, to] = [reach - nodes[below], Math.max(0, reach - nodes[below + 1])];
    weights[cell - 1 - below] += (rate * (from * from - to * to)) / 2;
  }
}

/** Fills in the row of a cell under a control. */
export function controlRow(row: Row, market: Market, nodes: Float64Array, cell: number, control: Control): Row {
  const { claims, claimRate } = market.model;
  const [left, right] = [nodes[cell], nodes[cell + 1]];
  // Above the floor, claims that stop at it take the same slopes as whole ones.
  const capped = "anchor" in control && market.treaty.type === "excess-of-loss";
  const retention = capped ? Infinity : retentionAt(control, (left + right) / 2);
  const profit = cellPremium(market, control, left, right) - retainedOutgo(market, retention);
  fillRow(row, nodes, cell, retainedUnder(market, retention), profit);
  if (capped) {
    row.source = 0;
    row.count = Math.min(
      row.count,
      cell - firstIndex(cell, (below) => nodes[below] + nodes[below + 1] > 2 * control.floor),
    );
  } else if ("anchor" in control) {
    row.source = claimRate * claims.survival(control.anchor) * (right - left);
    landOnZero(row, nodes, cell, claimRate * massAt(claims.atoms, control.anchor));
  }
  return row;
}
