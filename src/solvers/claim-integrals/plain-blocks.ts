import { BLOCK, DEGREE, ownWeights, PAIR, pairIntegrals, TERMS } from "./cell-pairs.js";
import { ORDERS, type Sizes, type SurvivalTable } from "./survival-table.js";

/** The claims as `factor` × min(Y, `largest`), where Y has the table, and a mesh with the layout of its `Blocks`. */
export interface Assembly {
  table: SurvivalTable;
  factor: number;
  largest: number;
  nodes: Float64Array;
  lowest: Int32Array;
  starts: Int32Array;
  rough: boolean;
}

/**
 * The entries of a mesh's blocks, in JavaScript, for where WebAssembly is switched off.
 *
 * The claims that lead from one cell into another fill a parallelogram, whose integrals follow from those along its
 * sides. Each side runs between two distances from node to node, and serves two blocks.
 */
export function plainBlocks({ table, factor, largest, nodes, lowest, starts, rough }: Assembly): Float64Array {
  table.rough = rough;
  const cells = nodes.length - 1;
  const entries = new Float64Array(starts[cells] * BLOCK);
  /** By source: along the target, and along the source from an even and from an odd node. */
  const moments = new Float64Array(3 * ORDERS * nodes.length);
  /** From an even and from an odd node, down to each node below it. */
  const distances = [0, 1].map(
    (): Sizes => ({
      sizes: new Float64Array(nodes.length),
      clipped: new Float64Array(nodes.length),
      pieces: new Int32Array(nodes.length),
    }),
  );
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
      if (source < target) fillPair(target, source, at);
      else if (!point) fillOwn(target, at);
    }
  }

  measureFrom(0);
  for (let target = 0; target < cells; target++) {
    measureFrom(target + 1);
    fillTarget(target);
  }
  return entries;
}
