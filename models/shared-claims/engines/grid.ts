import { LEAST_RUIN, type RuinCurve, riseBeyond, ruinCurve } from "../../../src/solvers/surplus-cells/eventual-ruin.js";
import {
  combined,
  equidistributed,
  type Grading,
  graded,
  halved,
  heavyAtoms,
  isAffordable,
  meshOf,
  smallClaim,
} from "../../../src/solvers/surplus-cells/mesh.js";
import { emptyRow, fillRow, lossBelow, type Retained, type Row } from "../../../src/solvers/surplus-cells/row.js";
import { stopLossTable } from "../../../src/solvers/surplus-cells/stop-loss-table.js";
import type { SharedClaims } from "../model.js";
import type { Line } from "./lines.js";

/** The mesh is drawn this many times before the first answer, each time from the solution on the last. */
const PILOTS = 2;

/** A mesh with its rows at a loading of 0. A firm's loading adds to each row's `own` alone. */
interface Grid {
  nodes: Float64Array;
  rowOf(line: Line, cell: number): Row;
  ruinOf(line: Line): RuinCurve;
}

export function gridOf({ claimRate, claims }: SharedClaims, nodes: Float64Array): Grid {
  const retained: Retained = { table: stopLossTable(claims), claimRate, share: 1, cap: Infinity };
  const buffer = emptyRow(nodes.length);
  const rows = Array.from(nodes.subarray(1), (_, cell) => {
    const row = fillRow(buffer, nodes, cell, retained, 0);
    return { ...row, weights: row.weights.slice(0, row.count) };
  });
  const profitOf = ({ loading }: Line): number => loading * claimRate * claims.mean;
  function rowOf(line: Line, cell: number): Row {
    const { own, source, weights, count } = rows[cell];
    return { own: own + profitOf(line) * (nodes[cell + 1] - nodes[cell]), source, weights, count };
  }
  function ruinOf(line: Line): RuinCurve {
    const slopes = new Float64Array(rows.length);
    for (let cell = 0; cell < rows.length; cell++) {
      const row = rowOf(line, cell);
      slopes[cell] = lossBelow(row, cell, slopes, 1) / row.own;
    }
    return ruinCurve(nodes, slopes, riseBeyond(nodes, rows.length, slopes, retained, profitOf(line)));
  }
  return { nodes, rowOf, ruinOf };
}

/**
 * Ever finer grids with a node at the first line's surplus. They follow each line's own ruin probability down to the
 * largest at their starts, which the joint one exceeds. `far` carries them on above that node.
 */
export function* gridsFor(
  model: SharedClaims,
  lines: Line[],
  far?: { end: number; grading: Grading },
): Generator<Grid> {
  const { claims } = model;
  const start = lines[0].surplus;
  const end = far?.end ?? (start || claims.mean);
  const base = combined(graded(0, smallClaim(claims)), ...(far ? [far.grading] : []));
  const breakpoints = heavyAtoms(claims);
  let nodes = meshOf(base, start, end, breakpoints);
  for (let pilot = 0; pilot < PILOTS; pilot++) {
    const curves = lines.map(gridOf(model, nodes).ruinOf);
    const atStarts = lines.map(
      ({ surplus }, line) => curves[line].values.at(nodes.findIndex((node) => node >= surplus)) ?? 0,
    );
    const least = Math.max(LEAST_RUIN, ...atStarts);
    const all = combined(
      ...curves.map(({ values, slopes }) => equidistributed(nodes, slopes, (cell) => Math.max(least, values[cell]))),
    );
    nodes = meshOf(
      combined(base, (surplus) => all(surplus) / lines.length),
      start,
      end,
      breakpoints,
    );
  }
  for (; isAffordable(nodes, claims); nodes = halved(nodes)) yield gridOf(model, nodes);
}
