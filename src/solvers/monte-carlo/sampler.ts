import type { DistributionSpec } from "../../distributions/distribution.js";
import { gammaVariate, indexSampler, poissonSampler, type Sampler } from "../../numerics/random-variates.js";
import { truncatedSampler } from "./truncated-sampler.js";

function compoundSampler(claimRate: number, claims: DistributionSpec): Sampler {
  const count = poissonSampler(claimRate);
  if (claims.kind === "exponential" || claims.kind === "gamma") {
    const { shape, scale } = claims.kind === "gamma" ? claims : { shape: 1, scale: claims.mean };
    return (random) => {
      const totalShape = shape * count(random);
      return totalShape === 0 ? 0 : scale * gammaVariate(random, totalShape);
    };
  }
  const claim = sampler(claims);
  return (random) => {
    let total = 0;
    for (let left = count(random); left > 0; left--) total += claim(random);
    return total;
  };
}

function build(spec: DistributionSpec): Sampler {
  switch (spec.kind) {
    case "exponential":
      return (random) => spec.mean * random.exponential();
    case "gamma":
      return (random) => spec.scale * gammaVariate(random, spec.shape);
    case "lognormal":
      return (random) => Math.exp(spec.meanlog + spec.sdlog * random.normal());
    case "weibull":
      return (random) => spec.scale * Math.exp(Math.log(random.exponential()) / spec.shape);
    case "pareto":
      return (random) => spec.scale * Math.expm1(random.exponential() / spec.shape);
    case "uniform":
      return (random) => spec.min + (spec.max - spec.min) * random.uniform();
    case "empirical": {
      const values = Float64Array.from(spec.values);
      return (random) => values[(random.uniform() * values.length) | 0];
    }
    case "mixture": {
      const choose = indexSampler(spec.components.map(({ weight }) => weight));
      const parts = spec.components.map(({ of }) => sampler(of));
      return (random) => parts[choose(random)](random);
    }
    case "truncated":
      return truncatedSampler(spec, sampler);
    case "scaled": {
      const draw = sampler(spec.of);
      return (random) => spec.factor * draw(random);
    }
    case "capped": {
      const draw = sampler(spec.of);
      return (random) => Math.min(spec.limit, draw(random));
    }
    case "compound":
      return compoundSampler(spec.claimRate, spec.claims);
  }
}

const built = new WeakMap<DistributionSpec, Sampler>();

/**
 * Draws from the law that a spec describes. Tables are built once for each spec object, so a kernel may call this for
 * every block.
 *
 * @example sampler({ kind: "pareto", shape: 3, scale: 10 })(new Random("1"))
 */
export function sampler(spec: DistributionSpec): Sampler {
  const known = built.get(spec) ?? build(spec);
  built.set(spec, known);
  return known;
}
