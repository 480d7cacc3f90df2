import type { SharedClaims } from "../../models/shared-claims.js";
import { complex, over } from "../../numerics/complex.js";
import { abscissa, invertLaplace } from "../../numerics/invert-laplace.js";
import { eliminate } from "../surplus-cells/eliminate.js";
import { LEAST_RUIN, type RuinCurve, riseBeyond, ruinCurve } from "../surplus-cells/eventual-ruin.js";
import {
  combined,
  farField,
  following,
  graded,
  halved,
  heavyAtoms,
  isAffordable,
  meshOf,
  smallClaim,
} from "../surplus-cells/mesh.js";
import { emptyRow, fillRow, lossBelow, type Retained, type Row } from "../surplus-cells/row.js";
import { stopLossTable } from "../surplus-cells/stop-loss-table.js";
import type { Line, Lines } from "./lines.js";

type Crossing = Required<Lines>;

/** The mesh is drawn this many times before the first answer, each time from the solution on the last. */
const PILOTS = 2;

/** A mesh with its rows at a loading of 0. A firm's loading adds to each row's `own` alone. */
interface Grid {
  nodes: Float64Array;
  rowOf(line: Line, cell: number): Row;
  ruinOf(line: Line): RuinCurve;
}

function gridOf({ claimRate, claims }: SharedClaims, nodes: Float64Array): Grid {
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

/** A mesh that follows both firms' own ruin probabilities, down to the larger at their starts, which the joint one exceeds. */
function firstMesh(model: SharedClaims, { late, crossing: { early, time } }: Crossing): Float64Array {
  const far = farField({ ...model, premium: early.premium }, abscissa(time), early.surplus);
  const base = combined(graded(0, smallClaim(model.claims)), far.ruler);
  const marks = heavyAtoms(model.claims);
  let nodes = meshOf(base, early.surplus, far.end, marks);
  for (let pilot = 0; pilot < PILOTS; pilot++) {
    const grid = gridOf(model, nodes);
    const curves = [early, late].map(grid.ruinOf);
    const lateNode = nodes.findIndex((node) => node >= late.surplus);
    const least = Math.max(
      LEAST_RUIN,
      curves[0].values[nodes.indexOf(early.surplus)],
      curves[1].values.at(lateNode) ?? 0,
    );
    const rulers = curves.map(({ values, slopes }) =>
      following(nodes, slopes, (cell) => Math.max(least, values[cell])),
    );
    const both = combined(...rulers);
    nodes = meshOf(
      combined(base, (surplus) => both(surplus) / 2),
      early.surplus,
      far.end,
      marks,
    );
  }
  return nodes;
}

/**
 * The joint ruin probability on ever finer meshes, each with the error of its inversion.
 *
 * It is E ψ(X), with ψ the late firm's ruin probability and X the early firm's surplus at the crossing, or ψ = 1 if that
 * firm is ruined first. By Dynkin's formula it falls short of ψ at the start by the premiums' difference times
 * E ∫ |ψ′(X)| dt. That integral is found from its Laplace transform, so a distant crossing costs no more than a near one.
 */
export function* crossingRuin(
  model: SharedClaims,
  lines: Crossing,
  tolerance: number,
): Generator<{ value: number; error: number }> {
  const { early, time } = lines.crossing;
  const lead = (early.loading - lines.late.loading) * model.claimRate * model.claims.mean;
  for (let nodes = firstMesh(model, lines); isAffordable(nodes, model.claims); nodes = halved(nodes)) {
    const grid = gridOf(model, nodes);
    const start = nodes.indexOf(early.surplus);
    const { values, slopes } = grid.ruinOf(lines.late);
    const most = Math.max(values[start], LEAST_RUIN);
    const problem = { reward: (cell: number) => (lead * slopes[cell]) / most, atRuin: 0, farSlope: 0 };
    const { value, error } = invertLaplace(
      (discount) => {
        const { re, im } = eliminate(nodes, (cell) => grid.rowOf(early, cell), { ...problem, discount }).values[start];
        return over(complex(values[start] / most - re, -im), discount);
      },
      time,
      tolerance / 10,
    );
    yield { value: most * value, error: most * error + LEAST_RUIN };
  }
}
