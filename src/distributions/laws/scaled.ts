import { transformed } from "../batches.js";
import { defineLaw } from "../define-law.js";

declare module "../distribution.js" {
  interface Specs {
    /** factor × X, with factor > 0. */
    scaled: { kind: "scaled"; of: DistributionSpec; factor: number };
  }
}

export const scaled = defineLaw({
  kind: "scaled",
  functions(spec, distribution) {
    const [of, factor] = [distribution(spec.of), spec.factor];
    // An atom at v moves to factor × v, which may divide back to just under v.
    const nudge = of.atoms.values.length ? 2 * Number.EPSILON : 0;
    const unscaled = (x: number): number => (x / factor) * (x < 0 ? 1 - nudge : 1 + nudge);
    const values = of.atoms.values.slice();
    for (let index = 0; index < values.length; index++) values[index] *= factor;
    const powers = [1, factor, factor * factor];
    return {
      below: (order, x) => powers[order] * of.below(order, unscaled(x)),
      above: (order, x) => powers[order] * of.above(order, unscaled(x)),
      tailQuantile: (tail) => factor * of.tailQuantile(tail),
      atoms: { values, weights: of.atoms.weights },
      edges: of.edges.map((edge) => factor * edge),
      min: factor * of.min,
      max: factor * of.max,
    };
  },
  sampler({ of, factor }, { sampler }) {
    const draw = sampler(of);
    return (random) => factor * draw(random);
  },
  batchSampler: ({ of, factor }, { batchSampler }) => transformed(batchSampler(of), { factor }),
});
