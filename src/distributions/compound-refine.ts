import { gridPoints } from "./compound-points.js";
import type { Distribution, DistributionSpec } from "./distribution.js";
import { distribution } from "./index.js";

function withPoints(spec: DistributionSpec, factor: number): DistributionSpec {
  if (!gridPoints(spec)) return spec;
  if (spec.kind === "compound") return { ...spec, points: factor * gridPoints(spec) };
  if (spec.kind === "sum") {
    return { ...spec, parts: spec.parts.map((part) => withPoints(part, factor)), points: factor * gridPoints(spec) };
  }
  if (spec.kind === "mixture") {
    return { ...spec, components: spec.components.map((part) => ({ ...part, of: withPoints(part.of, factor) })) };
  }
  return "of" in spec ? { ...spec, of: withPoints(spec.of, factor) } : spec;
}

const known = new WeakMap<Distribution, Map<number, Distribution>>();

/** The same law on grids with `factor` times as many cells, a power of two. The change in a figure shows its error. */
export function refined(law: Distribution, factor: number): Distribution {
  const versions = known.get(law) ?? new Map([[1, law]]);
  known.set(law, versions);
  const version = versions.get(factor) ?? distribution(withPoints(law.spec, factor));
  versions.set(factor, version);
  return version;
}
