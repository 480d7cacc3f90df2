import type { BatchSampler } from "../../distributions/define-law.js";
import { definitionOf } from "../../distributions/definitions.js";
import type { DistributionSpec } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import { vectorFiller } from "../../numerics/random-vectors.js";
import { sampler } from "./sampler.js";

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

const built = new WeakMap<DistributionSpec, BatchSampler>();

/** Draws in batches, so that a path's loop reads an array and makes no call whose target depends on the law. */
export function batchSampler(spec: DistributionSpec): BatchSampler {
  const known = built.get(spec) ?? fastBatchSampler(spec) ?? oneByOne(spec);
  built.set(spec, known);
  return known;
}
