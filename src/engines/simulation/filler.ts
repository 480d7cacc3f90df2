import type { DistributionSpec } from "../../distributions/distribution.js";
import type { Random } from "../../numerics/random.js";
import { sampler } from "./sampler.js";

/** Writes `count` draws to the front of `out`. */
export type Filler = (random: Random, out: Float64Array, count: number) => void;

/** Draws in batches, so that a path's loop reads an array and makes no call whose target depends on the law. */
export function filler(spec: DistributionSpec): Filler {
  if (spec.kind === "exponential") return (random, out, count) => random.fillExponential(out, count, spec.mean);
  if (spec.kind === "scaled" || spec.kind === "capped") {
    const fill = filler(spec.of);
    const [factor, limit] = spec.kind === "scaled" ? [spec.factor, Infinity] : [1, spec.limit];
    return (random, out, count) => {
      fill(random, out, count);
      for (let index = 0; index < count; index++) out[index] = Math.min(limit, factor * out[index]);
    };
  }
  const draw = sampler(spec);
  return (random, out, count) => {
    for (let index = 0; index < count; index++) out[index] = draw(random);
  };
}
