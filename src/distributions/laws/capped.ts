import { atomsBetween, mergeAtoms } from "../atoms.js";
import { transformed } from "../batches.js";
import { defineLaw } from "../define-law.js";
import { between } from "../partial-moments.js";

declare module "../distribution.js" {
  interface Specs {
    /** min(X, limit). */
    capped: { kind: "capped"; of: DistributionSpec; limit: number };
  }
}

export const capped = defineLaw({
  kind: "capped",
  functions(spec, distribution) {
    const [of, limit] = [distribution(spec.of), spec.limit];
    if (limit >= of.max) return of;
    const over = of.survival(limit);
    return {
      below: (order, x) => (x < limit ? of.below(order, x) : of.below(order, limit) + over * limit ** order),
      above: (order, x) => (x >= limit ? 0 : between(of, order, x, limit) + over * limit ** order),
      tailQuantile: (tail) => Math.min(limit, of.tailQuantile(tail)),
      atoms: mergeAtoms(atomsBetween(of.atoms, -Infinity, limit), {
        values: Float64Array.of(limit),
        weights: Float64Array.of(over),
      }),
      edges: of.edges.filter((edge) => edge < limit),
      min: Math.min(of.min, limit),
      max: limit,
    };
  },
  sampler({ of, limit }, { sampler }) {
    const draw = sampler(of);
    return (random) => Math.min(limit, draw(random));
  },
  batchSampler: ({ of, limit }, { batchSampler }) => transformed(batchSampler(of), { limit }),
});
