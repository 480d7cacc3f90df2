import { definitionOf } from "../../distributions/definitions.js";
import type { DistributionSpec } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import type { Sampler } from "../../numerics/random-variates.js";

const built = new WeakMap<DistributionSpec, Sampler>();

/**
 * Draws from the law that a spec describes. Tables are built once for each spec object, so a kernel may call this for
 * every block.
 *
 * @example sampler({ kind: "pareto", shape: 3, scale: 10 })(new Random("1"))
 */
export function sampler(spec: DistributionSpec): Sampler {
  const known =
    built.get(spec) ?? definitionOf(spec).sampler(spec, { distribution, sampler, definition: definitionOf });
  built.set(spec, known);
  return known;
}
