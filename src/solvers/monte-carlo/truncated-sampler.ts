import { massAt } from "../../distributions/atoms.js";
import type { DistributionSpec } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import type { Sampler } from "../../numerics/random-variates.js";

type Truncated = Extract<DistributionSpec, { kind: "truncated" }>;

/** With less than this share of the law left, redrawing costs more than inverting. */
const LEAST_ACCEPTANCE = 0.2;
const STRATA = 1024;

function massBetween(of: DistributionSpec, min: number, max: number): number {
  const law = distribution(of);
  const inside = law.cdf(max) < 0.5 ? law.cdf(max) - law.cdf(min) : law.survival(min) - law.survival(max);
  return massAt(law.atoms, min) + inside;
}

/** Inversion by root finding is slow, so draw one of many equally likely strata, and reject under the density in it. */
function stratifiedSampler(spec: Truncated, logDensity: (x: number) => number, mode: number): Sampler {
  const law = distribution(spec);
  const edges = Float64Array.from({ length: STRATA }, (_, index) => law.tailQuantile(1 - index / STRATA));
  const peaks = edges.map((low, index) => logDensity(Math.min(Math.max(mode, low), edges[index + 1])));
  return (random) => {
    const stratum = random.bits() & (STRATA - 1);
    const low = edges[stratum];
    if (stratum === 0 || stratum === STRATA - 1 || !(edges[stratum + 1] < 100 * low)) {
      return law.tailQuantile(1 - (stratum + random.uniform()) / STRATA);
    }
    for (;;) {
      const x = low + (edges[stratum + 1] - low) * random.uniform();
      if (random.exponential() > peaks[stratum] - logDensity(x)) return x;
    }
  };
}

function densitySampler(spec: Truncated): Sampler | undefined {
  const { of } = spec;
  if (of.kind !== "gamma") return undefined;
  return stratifiedSampler(spec, (x) => (of.shape - 1) * Math.log(x) - x / of.scale, (of.shape - 1) * of.scale);
}

/** Draws X given min ≤ X ≤ max, at a cost that stays bounded however little of the law is left. */
export function truncatedSampler(spec: Truncated, sampler: (spec: DistributionSpec) => Sampler): Sampler {
  const { of, min, max } = spec;
  if (of.kind === "empirical") {
    return sampler({ ...of, values: Float64Array.from(of.values).filter((value) => value >= min && value <= max) });
  }
  if (of.kind === "truncated") return sampler({ ...of, min: Math.max(min, of.min), max: Math.min(max, of.max) });
  if (of.kind === "mixture") {
    const components = of.components.map((part) => ({
      weight: part.weight * massBetween(part.of, min, max),
      of: { ...spec, of: part.of },
    }));
    return sampler({ ...of, components: components.filter(({ weight }) => weight > 1e-300) });
  }
  const mass = massBetween(of, min, max);
  if (mass >= LEAST_ACCEPTANCE) {
    const draw = sampler(of);
    return (random) => {
      for (;;) {
        const x = draw(random);
        if (x >= min && x <= max) return x;
      }
    };
  }
  const whole = distribution(of);
  const beyond = whole.survival(max);
  // Near 1 the whole law's tail cannot resolve a small mass.
  const invert =
    mass > 1e-6 * beyond ? (tail: number) => whole.tailQuantile(beyond + mass * tail) : distribution(spec).tailQuantile;
  return densitySampler(spec) ?? ((random) => Math.min(max, Math.max(min, invert(Math.exp(-random.exponential())))));
}
