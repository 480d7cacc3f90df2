import type { Distribution } from "../../../../src/distributions/distribution.js";
import { gaussLegendre } from "../../../../src/numerics/gauss-legendre.js";
import type { ClaimKernel } from "../../../../src/solvers/claim-integrals/claim-kernel.js";
import { typicalClaim } from "../../../../src/solvers/claim-integrals/survival-polynomial.js";
import { ORDERS } from "../../../../src/solvers/claim-integrals/survival-table.js";
import type { Cell } from "./mesh.js";

/** The solution is a cubic on each cell: a jump at its start, and three coefficients of its slope. */
export const DEGREE = 3;
export const TERMS = DEGREE + 1;
export const BLOCK = TERMS * TERMS;

/**
 * How claims couple the cells. The loss f(x) − E f(x − claim) is ∫ S(x − z) df(z). Entry [a × TERMS + b] of a block is
 * what term b of a source cell adds to that loss, averaged against L_a over a target cell.
 */
export interface Blocks {
  /** Target i has the blocks from `starts[i]` up to `starts[i + 1]`, its own first. */
  starts: number[];
  sources: number[];
  entries: Float64Array;
}

const weights = new Float64Array(ORDERS);

/** Adds the first four Legendre polynomials at the Gauss nodes, weighted, to every `stride`-th entry. */
function addLegendre(entries: Float64Array, at: number, stride: number, count: number, mirrored: boolean): void {
  const { nodes } = gaussLegendre(ORDERS);
  for (let node = 0; node < ORDERS; node++) {
    const x = mirrored ? 1 - 2 * nodes[node] : 2 * nodes[node] - 1;
    const weight = weights[node];
    entries[at] += weight;
    entries[at + stride] += weight * x;
    entries[at + 2 * stride] += weight * (1.5 * x * x - 0.5);
    if (count > 3) entries[at + 3 * stride] += weight * x * (2.5 * x * x - 1.5);
  }
}

/**
 * Adds the pairs of points, one in each cell, whose distance beyond the gap lies in one stretch. At distance d, a point s
 * of the target meets the source at d − s × target from its end. A cell's pairs with itself have the gap −source.
 */
function addStretch(
  entries: Float64Array,
  at: number,
  target: number,
  source: number,
  low: number,
  width: number,
): void {
  const outer = gaussLegendre(ORDERS).nodes;
  const inner = gaussLegendre(DEGREE);
  const narrow = Math.min(target, source);
  const wide = Math.max(target, source);
  for (let node = 0; node < ORDERS; node++) {
    const distance = low + width * outer[node];
    // The integral runs along the narrower cell, where rounding does least harm.
    const from = Math.max(0, (distance - wide) / narrow);
    const length = Math.min(1, distance / narrow) - from;
    const scale = (weights[node] * width * length) / wide;
    for (let point = 0; point < DEGREE; point++) {
      const along = from + length * inner.nodes[point];
      const across = (distance - along * narrow) / wide;
      const x = 2 * (target <= source ? along : across) - 1;
      const z = 1 - 2 * (target <= source ? across : along);
      const b0 = scale * inner.weights[point];
      const b1 = b0 * z;
      const b2 = b0 * (1.5 * z * z - 0.5);
      const a2 = 1.5 * x * x - 0.5;
      const a3 = x * (2.5 * x * x - 1.5);
      entries[at + 1] += b0;
      entries[at + 2] += b1;
      entries[at + 3] += b2;
      entries[at + 5] += x * b0;
      entries[at + 6] += x * b1;
      entries[at + 7] += x * b2;
      entries[at + 9] += a2 * b0;
      entries[at + 10] += a2 * b1;
      entries[at + 11] += a2 * b2;
      entries[at + 13] += a3 * b0;
      entries[at + 14] += a3 * b1;
      entries[at + 15] += a3 * b2;
    }
  }
}

function fillBlock(
  kernel: ClaimKernel,
  entries: Float64Array,
  at: number,
  target: Cell,
  source: Cell,
  exactSurvival: (y: number) => number,
): void {
  const gap = target.from - source.to;
  const targetWidth = target.to - target.from;
  const sourceWidth = source.to - source.from;
  if (targetWidth === 0) {
    entries[at] = exactSurvival(target.from - source.from);
    if (sourceWidth === 0) return;
    kernel.weights(gap, sourceWidth, weights);
    addLegendre(entries, at + 1, 1, DEGREE, true);
    return;
  }
  kernel.weights(target.from - source.from, targetWidth, weights);
  addLegendre(entries, at, TERMS, TERMS, false);
  if (sourceWidth === 0) return;
  const narrow = Math.min(targetWidth, sourceWidth);
  const wide = Math.max(targetWidth, sourceWidth);
  for (let stretch = target === source ? 2 : 0; stretch < 3; stretch++) {
    const low = stretch === 0 ? 0 : stretch === 1 ? narrow : wide;
    const width = stretch === 1 ? wide - narrow : narrow;
    if (width === 0 || gap + low >= kernel.limit) continue;
    kernel.weights(gap + low, width, weights);
    addStretch(entries, at, targetWidth, sourceWidth, low, width);
  }
}

/**
 * The blocks of a mesh, or nothing if there would be more than `most`. A block is left out when a claim that large,
 * in all the time that it takes to climb to the target, is rarer by the factor e^−`depth` than reaching the source cell by
 * small claims.
 */
export function claimBlocks(
  kernel: ClaimKernel,
  claims: Distribution,
  cells: Cell[],
  depth: number,
  most: number,
): Blocks | undefined {
  const starts = [0];
  const sources: number[] = [];
  for (let index = 0; index < cells.length; index++) {
    const target = cells[index];
    const exposure = target.height + Math.log1p(target.to / typicalClaim(claims));
    // A lump sum fixes the solution on its cell, with no equation.
    if (target.kind !== "lump") sources.push(index);
    for (let source = index - 1; source >= 0 && target.kind !== "lump"; source--) {
      const chance = kernel.survival(target.from - cells[source].to);
      if (chance <= 0) break;
      if (Math.log(chance) + exposure - cells[source].height > -depth) sources.push(source);
    }
    starts.push(sources.length);
    if (sources.length > most) return undefined;
  }
  const entries = new Float64Array(sources.length * BLOCK);
  cells.forEach((target, index) => {
    for (let block = starts[index]; block < starts[index + 1]; block++) {
      fillBlock(kernel, entries, block * BLOCK, target, cells[sources[block]], claims.survival);
    }
  });
  return { starts, sources, entries };
}
