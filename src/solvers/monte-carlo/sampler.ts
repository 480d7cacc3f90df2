import type { BatchSampler, Parts } from "../../distributions/define-law.js";
import { definitionOf } from "../../distributions/definitions.js";
import type { DistributionSpec } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import { indexSampler, type Sampler } from "../../numerics/random-variates.js";
import { vectorFiller } from "../../numerics/random-vectors.js";

/** Tables are built once for each spec object, so a kernel may ask for its samplers in every block. */
function oncePerSpec<Built>(build: (spec: DistributionSpec) => Built): (spec: DistributionSpec) => Built {
  const built = new WeakMap<DistributionSpec, Built>();
  return (spec) => {
    const known = built.get(spec) ?? build(spec);
    built.set(spec, known);
    return known;
  };
}

/**
 * Draws from the law that a spec describes.
 *
 * @example sampler({ kind: "pareto", shape: 3, scale: 10 })(new Random("1"))
 */
export const sampler: Parts["sampler"] = oncePerSpec((spec) =>
  definitionOf(spec).sampler(spec, { distribution, sampler, definition: definitionOf }),
);

export type { BatchSampler };

function fastBatchSampler(spec: DistributionSpec): BatchSampler | undefined {
  const parts = { distribution, sampler, definition: definitionOf, batchSampler, fastBatchSampler };
  return definitionOf(spec).batchSampler?.(spec, { ...parts, vector: vectorFiller });
}

export function oneByOne(spec: DistributionSpec): BatchSampler {
  const draw = sampler(spec);
  return (random, out, count) => {
    for (let index = 0; index < count; index++) out[index] = draw(random);
  };
}

/** Draws in batches, so that a path's loop reads an array and makes no call whose target depends on the law. */
export const batchSampler = oncePerSpec((spec): BatchSampler => fastBatchSampler(spec) ?? oneByOne(spec));

/** The survival function falls by this factor within a stratum, down to about 1e-18 in the last. */
const FALL = 2 ** -0.25;
const STRATA = 240;

function staircaseSampler(spec: DistributionSpec): Sampler {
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

/**
 * Draws a ladder height: by how much a surplus with these claims first falls below its start, given that it does. Its
 * density is P(X > x) / E X, sampled by rejection under a staircase. Beyond the claims' 1e-18 tail it is Infinity.
 */
export const ladderSampler = oncePerSpec(staircaseSampler);
