import { atomsBetween, mergeAtoms } from "./atoms.js";
import type { Distribution, Law } from "./distribution.js";

export function mixture(components: { weight: number; of: Distribution }[]): Law {
  const parts = components.filter(({ weight }) => weight > 0);
  return {
    below: (order, x) => parts.reduce((sum, { weight, of }) => sum + weight * of.below(order, x), 0),
    above: (order, x) => parts.reduce((sum, { weight, of }) => sum + weight * of.above(order, x), 0),
    atoms: parts.map(({ weight, of }) => atomsBetween(of.atoms, 0, Infinity, weight)).reduce(mergeAtoms),
    edges: parts.flatMap(({ of }) => of.edges),
    max: Math.max(...parts.map(({ of }) => of.max)),
  };
}
