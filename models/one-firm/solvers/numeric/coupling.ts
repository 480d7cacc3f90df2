import type { Distribution } from "../../../../src/distributions/distribution.js";
import { firstIndex } from "../../../../src/numerics/first-index.js";
import { type Blocks, claimBlocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import { tabulatedClaims } from "../../../../src/solvers/claim-integrals/survival-table.js";
import { typicalClaim } from "../../../../src/solvers/claim-integrals/typical-claim.js";
import type { Cell } from "./mesh.js";

/** Claims that matter this many e-folds less than the rest are left out. */
const PRUNING = { rough: 25, full: 40 };

/**
 * The blocks of a mesh, or nothing if there would be more than `most`. The lowest sources are left out where a claim that
 * large, in all the time that it takes to climb to the target, is far rarer than reaching the source
 * by small claims.
 */
export function coupling(claims: Distribution, cells: Cell[], rough: boolean, most: number): Blocks | undefined {
  const { limit } = tabulatedClaims(claims, cells[cells.length - 1].to);
  const [claim, depth] = [typicalClaim(claims), PRUNING[rough ? "rough" : "full"]];
  const [nodes, lowest] = [new Float64Array(cells.length + 1), new Int32Array(cells.length)];
  for (let index = 0, count = 0; index < cells.length; index++) {
    const { kind, from, to, height } = cells[index];
    const exposure = height + Math.log1p(to / claim) + depth;
    // A lump sum fixes the solution on its cell, with no equation.
    let source = kind === "lump" ? index + 1 : firstIndex(index, (below) => from - cells[below].to < limit);
    while (source < index && !(Math.log(claims.survival(from - cells[source].to)) + exposure > cells[source].height))
      source++;
    lowest[index] = source;
    nodes[index + 1] = to;
    count += index + 1 - source;
    if (count > most) return undefined;
  }
  return claimBlocks(claims, nodes, lowest, rough);
}
