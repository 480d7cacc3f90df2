import { massAt } from "../atoms.js";
import { defineLaw } from "../define-law.js";
import type { MomentOrder } from "../distribution.js";

declare module "../distribution.js" {
  interface Specs {
    /** −X, as when a gain counts among losses. */
    negated: { kind: "negated"; of: DistributionSpec };
  }
}

export const negated = defineLaw({
  kind: "negated",
  functions(spec, distribution) {
    const of = distribution(spec.of);
    const { values, weights } = of.atoms;
    const atom = (order: MomentOrder, x: number): number => {
      const mass = massAt(of.atoms, x);
      return mass && mass * x ** order;
    };
    return {
      below: (order, x) => (-1) ** order * (of.above(order, -x) + atom(order, -x)),
      above: (order, x) => (-1) ** order * (of.below(order, -x) - atom(order, -x)),
      tailQuantile: values.length ? undefined : (tail) => -of.tailQuantile(1 - tail),
      atoms: { values: values.map((value) => 0 - value).reverse(), weights: weights.toReversed() },
      edges: of.edges.map((edge) => -edge).reverse(),
      min: -of.max,
      max: -of.min,
      mean: -of.mean,
      secondMoment: of.secondMoment,
    };
  },
  sampler({ of }, { sampler }) {
    const draw = sampler(of);
    return (random) => -draw(random);
  },
});
