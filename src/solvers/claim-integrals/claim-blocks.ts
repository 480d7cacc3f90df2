// The claims' part of the generator for cubic elements, which one firm and the capital exchange share. Claims enter only
// through the moments of their survival function S, so any law will do, and a cell may be far wider than a claim.
import type { Distribution } from "../../distributions/distribution.js";
import { DEGREE, ownWeights, PAIR, pairIntegrals, TERMS } from "./cell-pairs.js";
import { ORDERS, type Sizes, tabulatedClaims } from "./survival-table.js";

export const BLOCK = TERMS * TERMS;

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

/** Arrays for meshes up to this many nodes are kept for the next, since a search would spend a fifth of its time on new ones. */
const KEPT_NODES = 128;

interface Workspace {
  entries: Float64Array;
  /** By source: along the target, and along the source from an even and from an odd node. */
  moments: Float64Array;
  /** From an even and from an odd node, down to each node below it. */
  distances: Sizes[];
}

function newWorkspace(nodes: number, blocks: number): Workspace {
  const sizes = (): Sizes => ({
    sizes: new Float64Array(nodes),
    clipped: new Float64Array(nodes),
    pieces: new Int32Array(nodes),
  });
  return {
    entries: new Float64Array(blocks * BLOCK),
    moments: new Float64Array(3 * ORDERS * nodes),
    distances: [sizes(), sizes()],
  };
}

let kept: Workspace | undefined;

function workspace(nodes: number, blocks: number): Workspace {
  if (nodes > KEPT_NODES) return newWorkspace(nodes, blocks);
  kept ??= newWorkspace(KEPT_NODES, KEPT_NODES ** 2 / 2);
  kept.entries.fill(0, 0, blocks * BLOCK);
  return kept;
}

/**
 * The blocks of the cells between some rising nodes. A cell may have no width; a target with no sources has
 * `lowest` above itself. The next call may overwrite the entries, which are right to about five digits if `rough`.
 *
 * The claims that lead from one cell into another fill a parallelogram, whose integrals follow from those along its
 * sides. Each side runs between two distances from node to node, and serves two blocks.
 */
export function claimBlocks(claims: Distribution, nodes: Float64Array, lowest: Int32Array, rough = false): Blocks {
  const { table, factor, limit } = tabulatedClaims(claims, nodes[nodes.length - 1]);
  table.rough = rough;
  const [largest, cells] = [Math.min(table.end, limit / factor), nodes.length - 1];
  const starts = new Int32Array(cells + 1);
  for (let cell = 0; cell < cells; cell++) starts[cell + 1] = starts[cell] + cell + 1 - lowest[cell];
  const { entries, moments, distances } = workspace(nodes.length, starts[cells]);
  const alongSource = (node: number): number => (1 + (node & 1)) * ORDERS * nodes.length;

  function measureFrom(node: number): void {
    const found = distances[node & 1];
    const first = Math.min(node, lowest[Math.max(0, node - 1)], lowest[Math.min(node, cells - 1)]);
    for (let source = node; source >= first; source--) {
      const size = (nodes[node] - nodes[source]) / factor;
      found.sizes[source] = size;
      found.clipped[source] = Math.min(size, largest);
      table.locate(found, source, source < node ? found.pieces[source + 1] : 0);
      if (source < node)
        table.legendreMoments(found, source + 1, found, source, moments, alongSource(node) + source * ORDERS);
    }
  }

  function fillOwn(cell: number, at: number): void {
    const weights = ownWeights();
    for (let entry = 0; entry < DEGREE * TERMS; entry++) {
      let sum = 0;
      for (let k = 0; k < ORDERS; k++) sum += weights[entry * ORDERS + k] * moments[cell * ORDERS + k];
      entries[at + TERMS + entry] = sum;
    }
  }

  function fillPair(target: number, source: number, at: number): void {
    const targetWidth = nodes[target + 1] - nodes[target];
    const sourceWidth = nodes[source + 1] - nodes[source];
    if (sourceWidth === 0) return;
    const side = source * ORDERS;
    const lower = alongSource(target) + side;
    const upper = alongSource(target + 1) + side;
    const narrowTarget = targetWidth <= sourceWidth;
    if (narrowTarget) pairIntegrals(moments, side + ORDERS, side, lower, upper, targetWidth / sourceWidth);
    else pairIntegrals(moments, lower, upper, side + ORDERS, side, sourceWidth / targetWidth);
    const perTest = narrowTarget ? 1 : TERMS;
    const perTerm = narrowTarget ? TERMS : 1;
    for (let a = 0; a < TERMS; a++) {
      // Distances run against the source's own direction, which turns the sign of its odd polynomial.
      entries[at + TERMS + a] = PAIR[a * perTest];
      entries[at + 2 * TERMS + a] = -PAIR[a * perTest + perTerm];
      entries[at + 3 * TERMS + a] = PAIR[a * perTest + 2 * perTerm];
    }
  }

  function fillTarget(target: number): void {
    const point = nodes[target + 1] === nodes[target];
    for (let source = target, at = starts[target + 1] * BLOCK; source >= lowest[target]; source--) {
      at -= BLOCK;
      const side = source * ORDERS;
      table.legendreMoments(distances[target & 1], source, distances[~target & 1], source, moments, side);
      for (let a = 0; a < TERMS; a++) entries[at + a] = moments[side + a];
      // At a single surplus, a claim of just that size matters, and only the law itself knows it to the last digit.
      if (point) entries[at] = claims.survival(nodes[target] - nodes[source]);
      if (source < target) fillPair(target, source, at);
      else if (!point) fillOwn(target, at);
    }
  }

  measureFrom(0);
  for (let target = 0; target < cells; target++) {
    measureFrom(target + 1);
    fillTarget(target);
  }
  return { lowest, starts, entries };
}
