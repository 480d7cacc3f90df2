import { firstIndex } from "../../numerics/first-index.js";
import { transformed } from "../batches.js";
import { defineLaw } from "../define-law.js";
import type { Atoms } from "../distribution.js";
import { between } from "../partial-moments.js";

declare module "../distribution.js" {
  interface Specs {
    /** min(X, limit). */
    capped: { kind: "capped"; of: DistributionSpec; limit: number };
  }
}

/** A search caps a long list at each retention that it tries, so the list is copied whole and not atom by atom. */
function cappedAtoms(all: Atoms, limit: number, over: number): Atoms {
  const kept = firstIndex(all.values.length, (at) => all.values[at] >= limit);
  const both = new Float64Array(2 * (kept + 1));
  const [values, weights] = [both.subarray(0, kept + 1), both.subarray(kept + 1)];
  values.set(all.values.subarray(0, kept));
  weights.set(all.weights.subarray(0, kept));
  values[kept] = limit;
  weights[kept] = over + (all.values[kept] === limit ? all.weights[kept] : 0);
  return { values, weights };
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
      atoms: cappedAtoms(of.atoms, limit, over),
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
