import type { DistributionSpec } from "../../distributions/distribution.js";
import { type Filler, vectorFiller } from "../../numerics/random-vectors.js";
import { sampler } from "./sampler.js";

export type { Filler };

/** Draws outside [min, max] are replaced one by one, which leaves the law of `spec`. */
function mended(fill: Filler | undefined, spec: DistributionSpec, min: number, max: number): Filler | undefined {
  if (!fill) return undefined;
  const draw = sampler(spec);
  return (random, out, count) => {
    fill(random, out, count);
    for (let index = 0; index < count; index++) if (out[index] < min || out[index] > max) out[index] = draw(random);
  };
}

function adjusted(fill: Filler, factor: number, limit: number): Filler {
  return (random, out, count) => {
    fill(random, out, count);
    for (let index = 0; index < count; index++) out[index] = Math.min(limit, factor * out[index]);
  };
}

function picked(values: Float64Array): Filler | undefined {
  const fill = vectorFiller("integer", 1, values.length / 2 ** 31);
  if (!fill) return undefined;
  return (random, out, count) => {
    fill(random, out, count);
    for (let index = 0; index < count; index++) out[index] = values[out[index] | 0];
  };
}

/** The vector laws serve the shapes whose draws stay within the range and precision of 32-bit floats. */
function quickFiller(spec: DistributionSpec): Filler | undefined {
  switch (spec.kind) {
    case "exponential":
      return vectorFiller("exponential", 1, spec.mean);
    case "lognormal":
      return spec.sdlog > 1e-3 && spec.sdlog < 8
        ? vectorFiller("lognormal", spec.sdlog, Math.exp(spec.meanlog))
        : undefined;
    case "pareto":
      return spec.shape > 0.5 ? vectorFiller("pareto", 1 / spec.shape, spec.scale) : undefined;
    case "weibull":
      return spec.shape > 0.1 && spec.shape < 100 ? vectorFiller("weibull", 1 / spec.shape, spec.scale) : undefined;
    case "gamma": {
      if (spec.shape < 0.25 || spec.shape > 100) return undefined;
      const tries = vectorFiller(spec.shape < 1 ? "steepGamma" : "gamma", spec.shape, spec.scale);
      return mended(tries, spec, Number.MIN_VALUE, Infinity);
    }
    case "empirical":
      return picked(Float64Array.from(spec.values));
    case "truncated":
      return mended(quickFiller(spec.of), spec, spec.min, spec.max);
    case "scaled":
      return adjusted(filler(spec.of), spec.factor, Infinity);
    case "capped":
      return adjusted(filler(spec.of), 1, spec.limit);
    default:
      return undefined;
  }
}

function plainFiller(spec: DistributionSpec): Filler {
  const draw = sampler(spec);
  return (random, out, count) => {
    for (let index = 0; index < count; index++) out[index] = draw(random);
  };
}

const built = new WeakMap<DistributionSpec, Filler>();

/** Draws in batches, so that a path's loop reads an array and makes no call whose target depends on the law. */
export function filler(spec: DistributionSpec): Filler {
  const known = built.get(spec) ?? quickFiller(spec) ?? plainFiller(spec);
  built.set(spec, known);
  return known;
}
