import type { Sampler } from "../numerics/random-variates.js";
import type { Parts } from "./define-law.js";
import type { Distribution, Specs } from "./distribution.js";
import { within } from "./partial-moments.js";

/** With less than this share of the law left, redrawing costs more than inverting. */
const LEAST_ACCEPTANCE = 0.2;
/** So many that the density hardly changes within one. A power of two. */
const STRATA = 1024;
/** A stratum whose ends are further apart than this ratio may hold a pole of the density, and is inverted instead. */
const WIDEST_STRATUM = 100;
/** The whole law's tail cannot resolve a smaller share of itself. */
const RESOLVED_MASS = 1e-6;

/** Inversion by root finding is slow, so draw one of many equally likely strata, and reject under the density in it. */
function stratifiedSampler(law: Distribution, logDensity: (x: number) => number, mode: number): Sampler {
  const edges = Float64Array.from({ length: STRATA }, (_, index) => law.tailQuantile(1 - index / STRATA));
  const peaks = edges.map((low, index) => logDensity(Math.min(Math.max(mode, low), edges[index + 1])));
  return (random) => {
    const stratum = random.bits() & (STRATA - 1);
    const low = edges[stratum];
    if (stratum === 0 || stratum === STRATA - 1 || !(edges[stratum + 1] < WIDEST_STRATUM * low)) {
      return law.tailQuantile(1 - (stratum + random.uniform()) / STRATA);
    }
    for (;;) {
      const x = low + (edges[stratum + 1] - low) * random.uniform();
      if (random.exponential() > peaks[stratum] - logDensity(x)) return x;
    }
  };
}

/** Draws X given min ≤ X ≤ max, at a cost that stays bounded however little of the law is left. */
export function truncatedSampler(spec: Specs["truncated"], parts: Parts): Sampler {
  const { of, min, max } = spec;
  const { distribution, sampler, definition } = parts;
  const { conditioned, logDensity } = definition(of);
  if (conditioned) return sampler(conditioned(of, min, max, parts));
  const whole = distribution(of);
  const mass = within(whole, 0, min, max);
  if (mass >= LEAST_ACCEPTANCE) {
    const draw = sampler(of);
    return (random) => {
      for (;;) {
        const x = draw(random);
        if (x >= min && x <= max) return x;
      }
    };
  }
  const density = logDensity?.(of);
  if (density) return stratifiedSampler(distribution(spec), density.at, density.mode);
  const beyond = whole.survival(max);
  const invert =
    mass > RESOLVED_MASS * beyond
      ? (tail: number) => whole.tailQuantile(beyond + mass * tail)
      : distribution(spec).tailQuantile;
  return (random) => Math.min(max, Math.max(min, invert(Math.exp(-random.exponential()))));
}
