import { capped } from "./capped.js";
import { complete } from "./complete.js";
import { compound } from "./compound.js";
import { gridPoints } from "./compound-points.js";
import type { Distribution, DistributionSpec, Law } from "./distribution.js";
import { empirical } from "./empirical.js";
import { exponential } from "./exponential.js";
import { gamma } from "./gamma.js";
import { lognormal } from "./lognormal.js";
import { mixture } from "./mixture.js";
import { pareto } from "./pareto.js";
import { scaled } from "./scaled.js";
import { truncated } from "./truncated.js";
import { uniform } from "./uniform.js";
import { weibull } from "./weibull.js";

/** A smaller part of a compound law is drowned by the rounding in its transform. */
const LEAST_ON_GRID = 1e-5;

function lawOf(spec: DistributionSpec): Law {
  switch (spec.kind) {
    case "exponential":
      return exponential(spec.mean);
    case "gamma":
      return gamma(spec.shape, spec.scale);
    case "lognormal":
      return lognormal(spec.meanlog, spec.sdlog);
    case "weibull":
      return weibull(spec.shape, spec.scale);
    case "pareto":
      return pareto(spec.shape, spec.scale);
    case "uniform":
      return uniform(spec.min, spec.max);
    case "empirical":
      return empirical(spec.values);
    case "mixture":
      return mixture(spec.components.map(({ weight, of }) => ({ weight, of: distribution(of) })));
    case "truncated":
      return truncated(distribution(spec.of), spec.min, spec.max, gridPoints(spec) ? LEAST_ON_GRID : 0);
    case "scaled":
      return scaled(distribution(spec.of), spec.factor);
    case "capped":
      return capped(distribution(spec.of), spec.limit);
    case "compound":
      return compound(spec.claimRate, distribution(spec.claims), gridPoints(spec));
  }
}

const built = new WeakMap<DistributionSpec, Distribution>();

/**
 * The distribution that a spec describes. The same spec object gives the same distribution, so that wrapping a large
 * claims list in a treaty does not sort it again.
 *
 * @example distribution({ kind: "pareto", shape: 3, scale: 10 }).mean // 5
 */
export function distribution(spec: DistributionSpec): Distribution {
  const known = built.get(spec) ?? complete(spec, lawOf(spec));
  built.set(spec, known);
  return known;
}
