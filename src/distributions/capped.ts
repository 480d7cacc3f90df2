import { atomsBetween, mergeAtoms } from "./atoms.js";
import type { Distribution, Law } from "./distribution.js";
import { truncated } from "./truncated.js";

/** The law of min(X, limit). */
export function capped(of: Distribution, limit: number): Law {
  if (limit >= of.max) return of;
  const [under, over] = [of.cdf(limit), of.survival(limit)];
  const body = under > 1e-300 ? truncated(of, 0, limit) : undefined;
  return {
    below: (order, x) => (x < limit ? of.below(order, x) : of.below(order, limit) + over * limit ** order),
    above: (order, x) => (x >= limit ? 0 : under * (body?.above(order, x) ?? 0) + over * limit ** order),
    tailQuantile: (tail) => Math.min(limit, of.tailQuantile(tail)),
    atoms: mergeAtoms(atomsBetween(of.atoms, 0, limit), {
      values: Float64Array.of(limit),
      weights: Float64Array.of(over),
    }),
    edges: of.edges.filter((edge) => edge < limit),
    max: limit,
  };
}
