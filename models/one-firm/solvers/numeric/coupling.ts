import type { Distribution } from "../../../../src/distributions/distribution.js";
import { typicalClaim } from "../../../../src/distributions/partial-moments.js";
import { type Blocks, claimBlocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import { tabulatedClaims } from "../../../../src/solvers/claim-integrals/tabulated-claims.js";
import type { Cell } from "./mesh.js";

/** Claims that matter this many e-folds less than the rest are left out. */
const PRUNING = { rough: 25, full: 40 };

/**
 * The blocks of a mesh, or nothing if there would be more than `most`. The lowest sources are left out where a claim that
 * large, in all the time that it takes to climb to the target, is far rarer than reaching the source
 * by small claims.
 */
export function coupling(claims: Distribution, cells: Cell[], rough: boolean, most: number): Blocks | undefined {
  const end = cells[cells.length - 1].to;
  const { limit } = tabulatedClaims(claims, end);
  const claim = typicalClaim(claims);
  const depth = rough ? PRUNING.rough : PRUNING.full;
  // Under a heavy tail even the largest claim that fits is likely enough, and the law need not be asked again.
  const rarest = Math.log(claims.survival(Math.min(end, limit * (1 - 1e-9))));
  const nodes = new Float64Array(cells.length + 1);
  const lowest = new Int32Array(cells.length);
  for (let index = 0, count = 0, reached = 0; index < cells.length; index++) {
    const { kind, from, to, height } = cells[index];
    const exposure = height + Math.log1p(to / claim) + depth;
    while (reached < index && !(from - cells[reached].to < limit)) reached++;
    // A lump sum fixes the solution on its cell, with no equation.
    let source = kind === "lump" ? index + 1 : reached;
    for (; source < index; source++) {
      const least = cells[source].height - exposure;
      if (rarest > least || Math.log(claims.survival(from - cells[source].to)) > least) break;
    }
    lowest[index] = source;
    nodes[index + 1] = to;
    count += index + 1 - source;
    if (count > most) return undefined;
  }
  return claimBlocks(claims, nodes, lowest, rough);
}
