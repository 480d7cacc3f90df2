import { list } from "../../fields/fields.js";
import { InputError } from "../../input-error.js";
import { indexSampler } from "../../numerics/random-variates.js";
import { rounded } from "../../wording.js";
import { atomsBetween, mergeAtoms } from "../atoms.js";
import { defineLaw } from "../define-law.js";
import { within } from "../partial-moments.js";

declare module "../distribution.js" {
  interface Specs {
    /** The weights sum to 1. */
    mixture: { kind: "mixture"; components: { weight: number; of: DistributionSpec }[] };
  }
}

/** Weights that miss 1 by no more than this are taken for rounded, as 0.33 three times. */
const ROUNDED_WEIGHTS = 0.0101;

export const mixture = defineLaw({
  kind: "mixture",
  stated: {
    summary: "components, each with a weight",
    keys: ({ role, component }) => ({ components: list("the distributions to mix", component(role), 1) }),
    quantities: {},
    build(law, { role, path, spec, warn }) {
      const total = law.components.reduce((sum, { weight }) => sum + weight, 0);
      const cause = `the weights sum to ${rounded(total, 10)}, not 1`;
      if (Math.abs(total - 1) > ROUNDED_WEIGHTS) {
        throw new InputError(`${cause}. Each is its component's probability.`, [...path, "components"]);
      }
      if (Math.abs(total - 1) > 1e-9) warn(`${cause}. They are scaled to do so.`, "components");
      const components = law.components.map((part, index) => ({
        weight: part.weight / total,
        of: spec(part, role, "components", index),
      }));
      return { kind: "mixture", components };
    },
  },
  functions({ components }, distribution) {
    const all = components.map(({ weight, of }) => ({ weight, of: distribution(of) }));
    const parts = all.filter(({ weight }) => weight > 0);
    return {
      below: (order, x) => parts.reduce((sum, { weight, of }) => sum + weight * of.below(order, x), 0),
      above: (order, x) => parts.reduce((sum, { weight, of }) => sum + weight * of.above(order, x), 0),
      atoms: parts.map(({ weight, of }) => atomsBetween(of.atoms, -Infinity, Infinity, weight)).reduce(mergeAtoms),
      edges: parts.flatMap(({ of }) => of.edges),
      min: Math.min(...parts.map(({ of }) => of.min)),
      max: Math.max(...parts.map(({ of }) => of.max)),
    };
  },
  sampler({ components }, { sampler }) {
    const choose = indexSampler(components.map(({ weight }) => weight));
    const parts = components.map(({ of }) => sampler(of));
    return (random) => parts[choose(random)](random);
  },
  conditioned(spec, min, max, { distribution }) {
    const components = spec.components.map(({ weight, of }) => ({
      weight: weight * within(distribution(of), 0, min, max),
      of: { kind: "truncated" as const, of, min, max },
    }));
    return { ...spec, components: components.filter(({ weight }) => weight > 1e-300) };
  },
});
