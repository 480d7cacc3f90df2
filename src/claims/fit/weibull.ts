import { findRoot } from "../../numerics/roots.js";
import { logGamma } from "../../numerics/special.js";
import { average, type Maximum, type NoMaximum, type Sample, towardPowerLaw } from "./family.js";
import { logGammaAbove } from "./gamma-tail.js";

/** Below this shape, the scale of a truncated fit is too small for a floating-point number. */
const LEAST_SHAPE = 0.01;

/**
 * For each shape k, the best scale^k is the mean of x^k − threshold^k. What remains is concave in k, and its slope has
 * one root. Amounts are in units of the largest, so that no power overflows.
 */
export function fitWeibull(sample: Sample): Maximum | NoMaximum {
  const { amounts, threshold, mean, logs, meanLog } = sample;
  const count = amounts.length;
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
    return [Math.log(sum / count), first / sum, second / sum - (first / sum) ** 2];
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
  if (logScale < -500) return towardPowerLaw(sample, "the shape and the scale fall to 0");
  const scale = largest * Math.exp(logScale);
  const shapeVariance = 1 / (count * (1 / shape ** 2 + curve));
  const logScaleVariance = ((tilt - logScale) ** 2 * shapeVariance + 1 / count) / shape ** 2;
  const hazard = (x: number): number => Math.exp(shape * Math.log(x / largest) - logPower);
  const reach = hazard(threshold);
  return {
    parameters: { shape, scale },
    standardErrors: { shape: Math.sqrt(shapeVariance), scale: scale * Math.sqrt(logScaleVariance) },
    logLikelihood: count * (Math.log(shape / largest) - logPower + (shape - 1) * (meanLog - top) - 1),
    mean: largest * Math.exp(logScale + logGamma(1 + 1 / shape) + logGammaAbove(1 + 1 / shape, reach) + reach),
    survival: (x) => Math.exp(reach - hazard(x)),
  };
}
