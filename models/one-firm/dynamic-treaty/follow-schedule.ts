import { eliminate } from "../../../src/solvers/surplus-cells/eliminate.js";
import { type RuinCurve, riseBeyond, ruinCurve } from "../../../src/solvers/surplus-cells/eventual-ruin.js";
import { emptyRow, lossBelow } from "../../../src/solvers/surplus-cells/row.js";
import type { Problem } from "../solvers/problems.js";
import { controlRow, retainedUnder } from "./control-row.js";
import { type Market, profitAt, type Schedule } from "./schedule.js";

export interface Curve {
  values: Float64Array;
  slopes: Float64Array;
}

/** The solution of a linear problem under a schedule whose nodes reach far enough. */
export function valueUnder(market: Market, { nodes, controls, beyond }: Schedule, problem: Problem): Curve {
  const { discount, perSurplus, perYear, atRuin } = problem;
  const row = emptyRow(nodes.length);
  return eliminate(nodes, (cell) => controlRow(row, market, nodes, cell, controls[cell]), {
    discount,
    reward: (cell) => perYear + (perSurplus * (nodes[cell] + nodes[cell + 1])) / 2,
    atRuin,
    farSlope: discount ? perSurplus / discount : -perYear / profitAt(market, beyond),
  });
}

/** The chance of ruin at any time under a schedule that makes a profit beyond its last node. */
export function ruinUnder(market: Market, { nodes, controls, beyond }: Schedule): RuinCurve {
  const row = emptyRow(nodes.length);
  const slopes = new Float64Array(controls.length);
  controls.forEach((control, cell) => {
    slopes[cell] = lossBelow(controlRow(row, market, nodes, cell, control), cell, slopes, 1) / row.own;
  });
  const rise = riseBeyond(nodes, slopes.length, slopes, retainedUnder(market, beyond), profitAt(market, beyond));
  return ruinCurve(nodes, slopes, rise);
}
