import { optional } from "../../fields/fields.js";
import { requireOneWay } from "../../fields/one-way.js";
import { gammaVariate } from "../../numerics/random-variates.js";
import { gammaBelow } from "../../numerics/special.js";
import { MOMENTS, momentKeys, positive, RATE } from "../common-keys.js";
import { defineLaw } from "../define-law.js";
import { average, type Maximum, type Sample } from "../likelihood.js";

declare module "../distribution.js" {
  interface Specs {
    exponential: { kind: "exponential"; mean: number };
  }
}

/** The mean excess over the threshold, since the exponential law has no memory. */
function fit({ amounts, threshold, censored }: Sample): Maximum {
  const exact = amounts.length - censored;
  const mean = average(amounts, (amount) => amount - threshold) * (amounts.length / exact);
  return {
    parameters: { mean },
    standardErrors: { mean: mean / Math.sqrt(exact) },
    logLikelihood: -exact * (Math.log(mean) + 1),
    mean: threshold + mean,
    survival: (x) => Math.exp((threshold - x) / mean),
  };
}

export const exponential = defineLaw({
  kind: "exponential",
  stated: {
    summary: "mean or rate",
    keys: () => ({ mean: momentKeys().mean, rate: optional(positive("1 / mean")) }),
    quantities: { mean: MOMENTS.mean, ...RATE },
    build(law, { path }) {
      requireOneWay(law, [["mean"], ["rate"]], path);
      return { kind: "exponential", mean: law.mean ?? 1 / Number(law.rate) };
    },
  },
  functions: ({ mean }) => ({
    below: (order, x) => (order === 0 ? 1 : order * mean ** order) * gammaBelow(1 + order, x / mean),
    above: (order, x) => Math.exp(-x / mean) * (order === 0 ? 1 : order === 1 ? x + mean : (x + mean) ** 2 + mean ** 2),
    tailQuantile: (tail) => -mean * Math.log(tail),
  }),
  sampler: (spec) => (random) => spec.mean * random.exponential(),
  batchSampler: ({ mean }, { vector }) => vector("exponential", 1, mean),
  sumSampler: (spec) => (random, count) => count && spec.mean * gammaVariate(random, count),
  fit,
});
