import digamma from "@stdlib/math-base-special-digamma";
import trigamma from "@stdlib/math-base-special-trigamma";
import { optional } from "../../fields/fields.js";
import { requireOneWay } from "../../fields/one-way.js";
import { gammaHazard, LARGE_SHAPE, logGammaAbove, logKernel } from "../../numerics/incomplete-gamma.js";
import { maximize } from "../../numerics/maximize.js";
import { gammaVariate } from "../../numerics/random-variates.js";
import { findRoot } from "../../numerics/roots.js";
import { gammaAbove, gammaBelow } from "../../numerics/special.js";
import { withRejection } from "../batches.js";
import { MOMENTS, momentKeys, positive, RATE, SHAPE_AND_SCALE } from "../common-keys.js";
import { defineLaw } from "../define-law.js";
import {
  average,
  type Maximum,
  type NoMaximum,
  overCensored,
  profileMaximum,
  type Sample,
  uncensored,
} from "../likelihood.js";

declare module "../distribution.js" {
  interface Specs {
    gamma: { kind: "gamma"; shape: number; scale: number };
  }
}

/** The shapes whose draws stay within the range and precision of 32-bit floats. */
const VECTOR_SHAPES = { min: 0.25, max: 100 };

/** The ends of the search, in units of the mean claim. A maximum beyond them counts as none. */
const LEAST_SHAPE = 1e-4;
const LEAST_RATE = 1e-30;

/** In units of the mean claim. */
interface Estimate {
  shape: number;
  rate: number;
  shapeVariance: number;
  rateVariance: number;
}

/** `gap` is the logarithm of the mean less the mean of the logarithms. */
function untruncated(gap: number): Estimate {
  const excess = (a: number): number =>
    a < LARGE_SHAPE ? Math.log(a) - digamma(a) : 1 / (2 * a) + 1 / (12 * a * a) - 1 / (120 * a ** 4);
  const shape = findRoot((a) => excess(a) - gap, 0.4 / gap, 1.1 / gap);
  const information = shape < LARGE_SHAPE ? trigamma(shape) - 1 / shape : 1 / (2 * shape ** 2) + 1 / (6 * shape ** 3);
  return { shape, rate: shape, shapeVariance: 1 / information, rateVariance: 1 / information + shape };
}

/** The likelihood is concave, and for each shape its best rate matches the mean, so one search in the shape is enough. */
function truncated(gap: number, cut: number, plain: Estimate): Estimate | undefined {
  function rateFor(a: number): number {
    const surplus = (logRate: number): number => a + gammaHazard(a, Math.exp(logRate) * cut) - Math.exp(logRate);
    const low = Math.log(a) - 1e-9;
    return Math.exp(findRoot(surplus, low, Math.log((2 * (a + 1)) / (1 - cut))));
  }
  const profile = (a: number, rate = rateFor(a)): number => logKernel(a, rate) - a * gap - logGammaAbove(a, rate * cut);
  const best = maximize((log) => profile(Math.exp(log)), Math.log(LEAST_SHAPE), Math.log(2 * plain.shape + 1), 1e-9);
  const shape = Math.exp(best.x);
  if (shape < 2 * LEAST_SHAPE || profile(LEAST_SHAPE) >= best.value - 1e-12) return undefined;
  const rate = rateFor(shape);
  const step = Math.min(shape / 2, 0.003 * Math.max(shape, plain.shape));
  const shapeVariance = step ** 2 / (2 * best.value - profile(shape - step) - profile(shape + step));
  const slope = (rateFor(shape + step) - rateFor(shape - step)) / (2 * step);
  const spread = shape + (rate - shape) * (1 + rate * cut - rate);
  return { shape, rate, shapeVariance, rateVariance: slope ** 2 * shapeVariance + rate ** 2 / spread };
}

/** The log-likelihood of a claim in units of the mean, averaged over a sample. */
function likelihoodOf(sample: Sample): (shape: number, rate: number) => number {
  const { amounts, threshold, censored, mean } = sample;
  const logs = uncensored(sample.logs, sample);
  const [gap, meanLog] = [average(logs, (log) => Math.expm1(log) - log), average(logs, (log) => log)];
  const [meanExcess, share] = [gap + meanLog, censored / amounts.length];
  return (shape, rate) =>
    (1 - share) * (logKernel(shape, rate) - shape * gap - meanLog + (shape - rate) * meanExcess) +
    overCensored(sample, (at) => logGammaAbove(shape, rate * (amounts[at] / mean))) / amounts.length -
    logGammaAbove(shape, rate * (threshold / mean));
}

/** Censored claims only make the law wider and its rate lower than those of the `plain` estimate. */
function withCensoring(sample: Sample, cut: number, plain: Estimate): Estimate | undefined {
  const likelihood = likelihoodOf(sample);
  const best = profileMaximum(
    (logShape, logRate) => likelihood(Math.exp(logShape), Math.exp(logRate)),
    [Math.log(LEAST_SHAPE), Math.log(2 * plain.shape + 1)],
    (logShape) => [Math.log(LEAST_RATE), Math.log((2 * (Math.exp(logShape) + 1)) / (1 - cut))],
  );
  if (!best) return undefined;
  const [[shape, rate], [ofShape, ofRate]] = [best.at.map(Math.exp), best.standardErrors];
  return { shape, rate, shapeVariance: (shape * ofShape) ** 2, rateVariance: (rate * ofRate) ** 2 };
}

function fit(sample: Sample): Maximum | NoMaximum {
  const { amounts, threshold, censored, mean, logs } = sample;
  const count = amounts.length;
  const gap = average(logs, (log) => Math.expm1(log) - log);
  const cut = threshold / mean;
  const plain = untruncated(gap);
  const truncationMatters = logGammaAbove(plain.shape, plain.rate * cut) < -1e-14;
  const estimate = censored
    ? withCensoring(sample, cut, plain)
    : truncationMatters
      ? truncated(gap, cut, plain)
      : plain;
  if (!estimate) return { risesAs: "the shape falls to 0, since the tail is heavier than any gamma law's" };
  const { shape, rate } = estimate;
  const logReach = logGammaAbove(shape, rate * cut);
  return {
    parameters: { shape, rate: rate / mean },
    standardErrors: {
      shape: Math.sqrt(estimate.shapeVariance / count),
      rate: Math.sqrt(estimate.rateVariance / count) / mean,
    },
    logLikelihood: count * likelihoodOf(sample)(shape, rate) - (count - censored) * Math.log(mean),
    mean: censored ? (mean * (shape + (cut && gammaHazard(shape, rate * cut)))) / rate : mean,
    survival: (x) => Math.exp(logGammaAbove(shape, rate * (x / mean)) - logReach),
  };
}

export const gamma = defineLaw({
  kind: "gamma",
  stated: {
    summary: "shape, and rate or scale; or mean and sd",
    keys: () => ({
      shape: optional(positive("the shape")),
      rate: optional(positive("1 / scale")),
      scale: optional(positive("the scale, so that the mean is shape × scale")),
      ...momentKeys(),
    }),
    quantities: { ...SHAPE_AND_SCALE, ...RATE, ...MOMENTS },
    build(law, { path }) {
      requireOneWay(law, [...["rate", "scale", "mean"].map((key) => ["shape", key]), ["mean", "sd"]], path);
      const { rate = Number.NaN, mean, sd = Number.NaN } = law;
      const shape = law.shape ?? (Number(mean) / sd) ** 2;
      return { kind: "gamma", shape, scale: law.scale ?? (mean === undefined ? 1 / rate : mean / shape) };
    },
  },
  functions({ shape, scale }) {
    const moments = [1, shape * scale, shape * (shape + 1) * scale ** 2];
    return {
      below: (order, x) => moments[order] * gammaBelow(shape + order, x / scale),
      above: (order, x) => moments[order] * gammaAbove(shape + order, x / scale),
    };
  },
  sampler: (spec) => (random) => spec.scale * gammaVariate(random, spec.shape),
  batchSampler(spec, { vector, sampler }) {
    const { shape, scale } = spec;
    if (shape < VECTOR_SHAPES.min || shape > VECTOR_SHAPES.max) return undefined;
    // A rejected try comes back as 0.
    const tries = vector("gamma", shape, scale);
    return withRejection(tries, sampler(spec), Number.MIN_VALUE, Infinity);
  },
  sumSampler: (spec) => (random, count) => count && spec.scale * gammaVariate(random, spec.shape * count),
  logDensity: ({ shape, scale }) => ({ at: (x) => (shape - 1) * Math.log(x) - x / scale, mode: (shape - 1) * scale }),
  fit,
});
