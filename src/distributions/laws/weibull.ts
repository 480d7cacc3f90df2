import { logGammaAbove } from "../../numerics/incomplete-gamma.js";
import { findRoot } from "../../numerics/roots.js";
import { gammaAbove, gammaBelow, logGamma } from "../../numerics/special.js";
import { positive, SHAPE_AND_SCALE } from "../common-keys.js";
import { defineLaw } from "../define-law.js";
import { average, type Maximum, type NoMaximum, type Sample, towardPowerLaw, uncensored } from "../likelihood.js";

declare module "../distribution.js" {
  interface Specs {
    weibull: { kind: "weibull"; shape: number; scale: number };
  }
}

/** Below this shape, the scale of a truncated fit is too small for a floating-point number. */
const LEAST_SHAPE = 0.01;
const LEAST_LOG_SCALE = -500;
/** The shapes whose draws stay within the range and precision of 32-bit floats. */
const VECTOR_SHAPES = { above: 0.1, below: 100 };

/**
 * For each shape k, the best scale^k is the sum of x^k − threshold^k over the number of uncensored claims.
 * What remains is concave in k, and its slope has one root.
 * Amounts are in units of the largest, so that no power overflows.
 */
function fit(sample: Sample): Maximum | NoMaximum {
  const { amounts, threshold, mean, logs } = sample;
  const count = amounts.length;
  const exact = count - sample.censored;
  const meanLog = average(uncensored(logs, sample), (log) => log);
  const [largest, top] = [amounts[count - 1], logs[count - 1]];
  const cut = threshold > 0 ? Math.log(threshold / mean) - top : 0;

  /** The logarithm of the mean of x^k − threshold^k, and its first two derivatives in k. */
  function powers(k: number): [number, number, number] {
    const floor = threshold > 0 ? Math.exp(k * cut) : 0;
    let [sum, first, second] = [0, 0, 0];
    for (let index = 0; index < count; index++) {
      const log = logs[index] - top;
      const power = Math.exp(k * log);
      sum += power - floor;
      first += power * log - floor * cut;
      second += power * log * log - floor * cut * cut;
    }
    return [Math.log(sum / exact), first / sum, second / sum - (first / sum) ** 2];
  }
  const slope = (k: number): number => 1 / k + meanLog - top - powers(k)[1];

  let high = 2 / Math.sqrt(average(logs, (log) => (log - meanLog) ** 2));
  while (slope(high) > 0) high *= 4;
  let low = high / 4;
  while (!(slope(low) > 0)) {
    if (threshold > 0 && low < LEAST_SHAPE) return towardPowerLaw(sample, "the shape and the scale fall to 0");
    [low, high] = [low / 4, low];
  }
  const shape = findRoot(slope, low, high, 1e-12 * low);
  const [logPower, tilt, curve] = powers(shape);
  const logScale = logPower / shape;
  if (logScale < LEAST_LOG_SCALE) return towardPowerLaw(sample, "the shape and the scale fall to 0");
  const scale = largest * Math.exp(logScale);
  const shapeVariance = 1 / (exact * (1 / shape ** 2 + curve));
  const logScaleVariance = ((tilt - logScale) ** 2 * shapeVariance + 1 / exact) / shape ** 2;
  const hazard = (x: number): number => Math.exp(shape * Math.log(x / largest) - logPower);
  const reach = hazard(threshold);
  return {
    parameters: { shape, scale },
    standardErrors: { shape: Math.sqrt(shapeVariance), scale: scale * Math.sqrt(logScaleVariance) },
    logLikelihood: exact * (Math.log(shape / largest) - logPower + (shape - 1) * (meanLog - top) - 1),
    mean: largest * Math.exp(logScale + logGamma(1 + 1 / shape) + logGammaAbove(1 + 1 / shape, reach) + reach),
    survival: (x) => Math.exp(reach - hazard(x)),
  };
}

export const weibull = defineLaw({
  kind: "weibull",
  stated: {
    summary: "shape, scale",
    keys: () => ({ shape: positive("the shape"), scale: positive("the scale") }),
    quantities: SHAPE_AND_SCALE,
    build: ({ shape, scale }) => ({ kind: "weibull", shape, scale }),
  },
  functions({ shape, scale }) {
    const moments = [0, 1, 2].map((order) => scale ** order * Math.exp(logGamma(1 + order / shape)));
    const hazard = (x: number): number => (x / scale) ** shape;
    return {
      below: (order, x) =>
        order ? moments[order] * gammaBelow(1 + order / shape, hazard(x)) : -Math.expm1(-hazard(x)),
      above: (order, x) => (order ? moments[order] * gammaAbove(1 + order / shape, hazard(x)) : Math.exp(-hazard(x))),
      tailQuantile: (tail) => scale * (-Math.log(tail)) ** (1 / shape),
    };
  },
  sampler: (spec) => (random) => spec.scale * Math.exp(Math.log(random.exponential()) / spec.shape),
  batchSampler: ({ shape, scale }, { vector }) =>
    shape > VECTOR_SHAPES.above && shape < VECTOR_SHAPES.below ? vector("weibull", 1 / shape, scale) : undefined,
  fit,
});
