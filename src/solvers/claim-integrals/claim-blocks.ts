// The claims' part of the generator for cubic elements, which one firm and the capital exchange share. Claims enter only
// through the moments of their survival function S, so any law will do, and a cell may be far wider than a claim.
import type { Distribution } from "../../distributions/distribution.js";
import { BLOCK } from "./cell-pairs.js";
import { plainBlocks } from "./plain-blocks.js";
import { tabulatedClaims } from "./tabulated-claims.js";
import { vectorBlocks } from "./vector-blocks.js";

/**
 * How claims couple the cells. The loss f(x) − E f(x − claim) is ∫ S(x − z) df(z). Entry [b × TERMS + a] of a block is
 * what term b of a source cell adds to that loss, averaged against L_a over a target cell.
 */
export interface Blocks {
  /** Target i has the blocks from `starts[i]` up to `starts[i + 1]`: of the sources from `lowest[i]` up to itself. */
  lowest: Int32Array;
  starts: Int32Array;
  entries: Float64Array;
}

/**
 * The blocks of the cells between some rising nodes. A cell may have no width; a target with no sources has
 * `lowest` above itself. The next call may overwrite the entries, which are right to about five digits if `rough`.
 */
export function claimBlocks(claims: Distribution, nodes: Float64Array, lowest: Int32Array, rough = false): Blocks {
  const cells = nodes.length - 1;
  const { table, factor, limit } = tabulatedClaims(claims, nodes[cells]);
  const starts = new Int32Array(cells + 1);
  for (let cell = 0; cell < cells; cell++) starts[cell + 1] = starts[cell] + cell + 1 - lowest[cell];
  const assembly = { table, factor, largest: Math.min(table.end, limit / factor), nodes, lowest, starts, rough };
  const entries = vectorBlocks(assembly) ?? plainBlocks(assembly);
  // At a single surplus, a claim of just that size matters, and only the law itself knows it to the last digit.
  for (let target = 0; target < cells; target++) {
    for (let source = lowest[target]; source <= target && nodes[target + 1] === nodes[target]; source++)
      entries[(starts[target] + source - lowest[target]) * BLOCK] = claims.survival(nodes[target] - nodes[source]);
  }
  return { lowest, starts, entries };
}
