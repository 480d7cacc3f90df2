// The published types learn each kind of spec through this import.
import "./laws/index.js";
import { complete } from "./complete.js";
import { definitionOf } from "./definitions.js";
import type { Distribution, DistributionSpec } from "./distribution.js";

export type { Distribution };

const built = new WeakMap<DistributionSpec, Distribution>();

/**
 * The distribution that a spec describes. The same spec object gives the same distribution, so that wrapping a large
 * claims list in a treaty does not sort it again.
 *
 * @example distribution({ kind: "pareto", shape: 3, scale: 10 }).mean // 5
 */
export function distribution(spec: DistributionSpec): Distribution {
  const known = built.get(spec) ?? complete(spec, definitionOf(spec).functions(spec, distribution));
  built.set(spec, known);
  return known;
}
