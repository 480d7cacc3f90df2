import type { Distribution, Law } from "./distribution.js";

/** The law of factor × X. */
export function scaled(of: Distribution, factor: number): Law {
  // An atom at v moves to factor × v, which may divide back to just under v.
  const nudge = of.atoms.values.length ? 1 + 2 * Number.EPSILON : 1;
  return {
    below: (order, x) => factor ** order * of.below(order, (x / factor) * nudge),
    above: (order, x) => factor ** order * of.above(order, (x / factor) * nudge),
    tailQuantile: (tail) => factor * of.tailQuantile(tail),
    atoms: { values: of.atoms.values.map((value) => factor * value), weights: of.atoms.weights },
    edges: of.edges.map((edge) => factor * edge),
    max: factor * of.max,
  };
}
