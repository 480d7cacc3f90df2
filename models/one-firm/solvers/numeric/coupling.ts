import type { Distribution } from "../../../../src/distributions/distribution.js";
import { firstIndex } from "../../../../src/numerics/first-index.js";
import { type Blocks, claimBlocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import { tabulatedClaims } from "../../../../src/solvers/claim-integrals/survival-table.js";
import { typicalClaim } from "../../../../src/solvers/claim-integrals/typical-claim.js";
import type { Cell } from "./mesh.js";

/**
 * The blocks of a mesh, or nothing if there would be more than `most`. The lowest sources are left out where a claim that
 * large, in all the time that it takes to climb to the target, is rarer by the factor e^−`depth` than reaching the source
 * by small claims.
 */
export function coupling(claims: Distribution, cells: Cell[], depth: number, most: number): Blocks | undefined {
  const { limit } = tabulatedClaims(claims);
  const claim = typicalClaim(claims);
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
  return claimBlocks(claims, nodes, lowest);
}
