import type { DistributionSpec } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import { indexSampler, type Sampler } from "../../numerics/random-variates.js";

/** The survival function falls by this factor within a stratum, down to about 1e-18 in the last. */
const FALL = 2 ** -0.25;
const STRATA = 240;

function build(spec: DistributionSpec): Sampler {
  const law = distribution(spec);
  const tails = Array.from({ length: STRATA + 1 }, (_, index) => law.survival(0) * FALL ** index);
  const edges = tails.map((tail, index) => (index === 0 ? 0 : law.tailQuantile(tail)));
  const choose = indexSampler(
    edges.map((edge, index) =>
      index < STRATA ? Math.max(0, tails[index] * (edges[index + 1] - edge)) : law.stopLoss(edge),
    ),
  );
  return (random) => {
    for (;;) {
      const stratum = choose(random);
      if (stratum === STRATA) return Infinity;
      const x = edges[stratum] + (edges[stratum + 1] - edges[stratum]) * random.uniform();
      const height = random.uniform();
      if (height < FALL || height * tails[stratum] < law.survival(x)) return x;
    }
  };
}

const built = new WeakMap<DistributionSpec, Sampler>();

/**
 * Draws a ladder height: by how much a surplus with these claims first falls below its start, given that it does. Its
 * density is P(X > x) / E X, sampled by rejection under a staircase. Beyond the claims' 1e-18 tail it is Infinity.
 */
export function ladderSampler(spec: DistributionSpec): Sampler {
  const known = built.get(spec) ?? build(spec);
  built.set(spec, known);
  return known;
}
