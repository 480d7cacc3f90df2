import { findRoot } from "../../numerics/roots.js";
import { logNormalCdf } from "../../numerics/special.js";
import { average, type Maximum, type NoMaximum, type Sample, towardPowerLaw } from "./family.js";

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

/** A threshold this many standard deviations up leaves too little of the law to compute with. */
const FARTHEST = 30;

/** The mean of a standard normal variable that exceeds z. */
function hazard(z: number): number {
  return Math.exp(-(z * z) / 2 - LOG_ROOT_TWO_PI - logNormalCdf(-z));
}

/** The variance over the squared mean of its excess over z, which rises from 0 to 1. */
function squaredVariation(z: number): number {
  const excess = hazard(z) - z;
  return (1 - hazard(z) * excess) / excess ** 2;
}

/** The likelihood is largest where the truncated normal law has the mean and variance of the logarithms. */
export function fitLognormal(sample: Sample): Maximum | NoMaximum {
  const { amounts, threshold, mean, logs, meanLog } = sample;
  const count = amounts.length;
  const variance = average(logs, (log) => (log - meanLog) ** 2);
  const excess = meanLog - Math.log(threshold / mean);
  const variation = variance / excess ** 2;
  if (variation >= squaredVariation(FARTHEST)) return towardPowerLaw(sample, "meanlog falls and sdlog grows");
  const felt = variation > squaredVariation(-FARTHEST);
  const z = felt ? findRoot((at) => squaredVariation(at) - variation, -FARTHEST, FARTHEST) : -FARTHEST;
  const h = felt ? hazard(z) : 0;
  const sdlog = felt ? excess / (h - z) : Math.sqrt(variance);
  const meanlog = Math.log(mean) + meanLog - sdlog * h;
  const logReach = felt ? logNormalCdf(-z) : 0;
  // The information is the covariance matrix of (Z, Z²) for the truncated normal Z, over sdlog².
  const [second, third, fourth] = [1 + z * h, (z * z + 2) * h, 3 + (z ** 3 + 3 * z) * h];
  const [ofMean, mixed, ofSd] = [second - h * h, third - h * second, fourth - second ** 2];
  const scale = sdlog / Math.sqrt(count * (ofMean * ofSd - mixed ** 2));
  return {
    parameters: { meanlog, sdlog },
    standardErrors: { meanlog: scale * Math.sqrt(ofSd), sdlog: scale * Math.sqrt(ofMean) },
    logLikelihood: -count * (Math.log(mean * sdlog) + meanLog + LOG_ROOT_TWO_PI + second / 2 + logReach),
    mean: Math.exp(meanlog + sdlog ** 2 / 2 + (felt ? logNormalCdf(sdlog - z) - logReach : 0)),
    survival: (x) => Math.exp(logNormalCdf((meanlog - Math.log(x)) / sdlog) - logReach),
  };
}
