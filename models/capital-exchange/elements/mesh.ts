import type { Distribution } from "../../../src/distributions/distribution.js";
import { typicalClaim } from "../../../src/distributions/partial-moments.js";
import { firstIndex } from "../../../src/numerics/first-index.js";
import { gaussLegendre, legendre } from "../../../src/numerics/gauss-legendre.js";
import { type LagrangeBasis, lagrangeBasis } from "../../../src/numerics/lagrange.js";
import { findRoot } from "../../../src/numerics/roots.js";
import { TERMS } from "../../../src/solvers/claim-integrals/cell-pairs.js";

/**
 * The ends of the elements, rising from 0 to a barrier. A function of the surplus is a polynomial on each element, held
 * as its values at the element's Gauss nodes. One last value belongs to the barrier, where the surplus can rest.
 */
export type Mesh = number[];

/** Nodes in an element: as many as a cubic has terms. */
export const NODES = TERMS;

/**
 * An end element is cut to this share of its width on the last mesh. That is more than the
 * rest shrink, so its error falls at least as fast as theirs.
 */
const END_SHRINK = 0.55;
/** A landmark this near a fixed end, as a share of an element, would only leave a sliver. */
const SLIVER = 1e-3;
/** An atom leaves a kink worth an element's end when its weight, times its size in typical claims, exceeds this. */
const SHARP = 0.005;

let basis: LagrangeBasis | undefined;

export function elementBasis(): LagrangeBasis {
  basis ??= lagrangeBasis(gaussLegendre(NODES).nodes);
  return basis;
}

export function nodesOf(mesh: Mesh): Float64Array {
  const { nodes } = gaussLegendre(NODES);
  return Float64Array.from({ length: (mesh.length - 1) * NODES + 1 }, (_, index) => {
    const element = Math.floor(index / NODES);
    return mesh[element] + ((mesh[element + 1] ?? mesh[element]) - mesh[element]) * nodes[index % NODES];
  });
}

/** The Radau polynomial of degree `NODES` that is 0 at an element's lower end and 1 at its upper. */
function radau(position: number): number {
  const [previous, value] = legendre(NODES + 1, position).slice(-2);
  return (previous + value) / 2;
}

/**
 * The value at a surplus is the sum of `weights` × the values from node `first` on. The jump at an element's upper end
 * measures its leading error, and closing it with the Radau polynomial gains an order.
 */
export function interpolation(mesh: Mesh, surplus: number): { first: number; weights: Float64Array } {
  const element = firstIndex(mesh.length, (index) => mesh[index] > surplus) - 1;
  const first = element * NODES;
  if (element === mesh.length - 1) return { first, weights: Float64Array.of(1) };
  const { at } = elementBasis();
  const position = (surplus - mesh[element]) / (mesh[element + 1] - mesh[element]);
  const [share, end] = [radau(position), at(1)];
  const next = element + 2 < mesh.length ? at(0) : [1];
  const weights = new Float64Array(NODES + next.length);
  at(position, weights);
  for (let node = 0; node < NODES; node++) weights[node] -= share * end[node];
  for (let node = 0; node < next.length; node++) weights[NODES + node] = share * next[node];
  return { first, weights };
}

/**
 * Cuts [0, `barrier`] into `count` elements over which `stretch`, a rising function that is 0 at 0, grows equally. Each
 * landmark then draws to itself the nearest free end, or adds one.
 */
export function gradedMesh(barrier: number, count: number, stretch: (x: number) => number, landmarks: number[]): Mesh {
  if (barrier === 0) return [0];
  const step = stretch(barrier) / count;
  const mesh = [0];
  for (let end = 1; end < count; end++) mesh.push(findRoot((x) => stretch(x) - end * step, mesh[end - 1], barrier));
  mesh.push(barrier);
  const fixed = [0, barrier];
  for (const landmark of landmarks) {
    if (!(landmark > 0 && landmark < barrier)) continue;
    if (fixed.some((end) => Math.abs(stretch(end) - stretch(landmark)) < SLIVER * step)) continue;
    const nearest = Math.round(stretch(landmark) / step);
    if (fixed.includes(mesh[nearest])) mesh.push(landmark);
    else mesh[nearest] = landmark;
    fixed.push(landmark);
  }
  return mesh.sort((a, b) => a - b);
}

/**
 * Makes a mesh finer than a coarser one at both ends, where the errors are largest. A landmark can hold an end element
 * fixed while others are added, and answers would then settle without being right. Very narrow ones are left alone.
 */
export function finerAtEnds(mesh: Mesh, coarser: Mesh, stretch: (x: number) => number): Mesh {
  const barrier = mesh[mesh.length - 1];
  if (mesh.length < 3) return mesh;
  const narrow = stretch(barrier) / (4 * (mesh.length - 1));
  const [bottom, top] = [mesh[1], mesh[mesh.length - 2]];
  const cuts = [
    ...(bottom >= coarser[1] && stretch(bottom) > narrow ? [END_SHRINK * coarser[1]] : []),
    ...(top <= coarser[coarser.length - 2] && stretch(barrier) - stretch(top) > narrow
      ? [barrier - END_SHRINK * (barrier - coarser[coarser.length - 2])]
      : []),
  ];
  return [...mesh, ...cuts].sort((a, b) => a - b);
}

/** The claim sizes at which solutions have their sharpest kinks, sharpest first. */
export function roughPoints(claims: Distribution): number[] {
  const { values, weights } = claims.atoms;
  const claim = typicalClaim(claims);
  const sharpness = (index: number): number => weights[index] * Math.max(1, values[index] / claim);
  const sharp: number[] = [];
  for (let index = 0; index < values.length; index++)
    if (values[index] > 0 && sharpness(index) > SHARP) sharp.push(index);
  return [...sharp.sort((a, b) => sharpness(b) - sharpness(a)).map((index) => values[index]), ...claims.edges];
}
