import { number, optional } from "../../fields/fields.js";
import { requireOneWay } from "../../fields/one-way.js";
import { InputError } from "../../input-error.js";
import { findRoot } from "../../numerics/roots.js";
import { logNormalCdf, normalCdf, normalQuantile } from "../../numerics/special.js";
import { rounded } from "../../wording.js";
import { MOMENTS, momentKeys, positive } from "../common-keys.js";
import { defineLaw } from "../define-law.js";
import {
  average,
  type Maximum,
  type NoMaximum,
  overCensored,
  profileMaximum,
  type Sample,
  towardPowerLaw,
  uncensored,
} from "../likelihood.js";

declare module "../distribution.js" {
  interface Specs {
    lognormal: { kind: "lognormal"; meanlog: number; sdlog: number };
  }
}

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

/** A threshold this many standard deviations up leaves too little of the law to compute with. */
const FARTHEST = 30;
/** Truncation and censoring hide spread, so sdlog is never much below that of the amounts, and may be far above. */
const LOG_SD_RANGE: [number, number] = [-1, 9];
/** The second moment overflows where |meanlog| + sdlog² passes this. */
const LARGEST_EXPONENT = 340;
/** The values of sdlog whose draws stay within the range and precision of 32-bit floats. */
const VECTOR_SDLOGS = { above: 1e-3, below: 8 };

/** The mean of a standard normal variable that exceeds z. */
function hazard(z: number): number {
  return Math.exp(-(z * z) / 2 - LOG_ROOT_TWO_PI - logNormalCdf(-z));
}

/** The variance over the squared mean of its excess over z, which rises from 0 to 1. */
function squaredVariation(z: number): number {
  const excess = hazard(z) - z;
  return (1 - hazard(z) * excess) / excess ** 2;
}

function fitted(meanlog: number, sdlog: number, threshold: number): Pick<Maximum, "parameters" | "mean" | "survival"> {
  const z = (Math.log(threshold) - meanlog) / sdlog;
  const logReach = logNormalCdf(-z);
  return {
    parameters: { meanlog, sdlog },
    mean: Math.exp(meanlog + sdlog ** 2 / 2 + logNormalCdf(sdlog - z) - logReach),
    survival: (x) => Math.exp(logNormalCdf((meanlog - Math.log(x)) / sdlog) - logReach),
  };
}

/** With censored claims no equation gives the maximum. It is searched in units of the spread of the logarithms. */
function fitCensored(sample: Sample): Maximum | NoMaximum {
  const { threshold, mean, logs, meanLog } = sample;
  const unit = Math.sqrt(average(logs, (log) => (log - meanLog) ** 2));
  const exact = uncensored(logs, sample);
  const centre = average(exact, (log) => log);
  const variance = average(exact, (log) => ((log - centre) / unit) ** 2);
  const [cut, cap] = [Math.log(threshold / mean), logs[logs.length - 1]].map((log) => (log - centre) / unit);
  function likelihood(logSd: number, location: number): number {
    const sd = Math.exp(logSd);
    const density = -exact.length * (logSd + (variance + location ** 2) / (2 * sd * sd));
    const beyond = overCensored(sample, (at) => logNormalCdf((location - (logs[at] - centre) / unit) / sd));
    return density + beyond - logs.length * logNormalCdf((location - cut) / sd);
  }
  const best = profileMaximum(likelihood, LOG_SD_RANGE, (logSd) => {
    const reach = FARTHEST * Math.exp(logSd);
    return [Math.max(cut, -FARTHEST) - reach, cap + reach];
  });
  if (!best) return towardPowerLaw(sample, "meanlog falls and sdlog grows");
  const sdlog = unit * Math.exp(best.at[0]);
  return {
    ...fitted(Math.log(mean) + centre + unit * best.at[1], sdlog, threshold),
    standardErrors: { meanlog: unit * best.standardErrors[1], sdlog: sdlog * best.standardErrors[0] },
    logLikelihood: best.value - exact.length * (Math.log(mean * unit) + centre + LOG_ROOT_TWO_PI),
  };
}

/** The likelihood is largest where the truncated normal law has the mean and variance of the logarithms. */
function fit(sample: Sample): Maximum | NoMaximum {
  if (sample.censored) return fitCensored(sample);
  const { amounts, threshold, mean, logs, meanLog } = sample;
  const count = amounts.length;
  const variance = average(logs, (log) => (log - meanLog) ** 2);
  const excess = meanLog - Math.log(threshold / mean);
  const variation = variance / excess ** 2;
  if (variation >= squaredVariation(FARTHEST)) return towardPowerLaw(sample, "meanlog falls and sdlog grows");
  const truncationMatters = variation > squaredVariation(-FARTHEST);
  const z = truncationMatters ? findRoot((at) => squaredVariation(at) - variation, -FARTHEST, FARTHEST) : -FARTHEST;
  const h = truncationMatters ? hazard(z) : 0;
  const sdlog = truncationMatters ? excess / (h - z) : Math.sqrt(variance);
  const meanlog = Math.log(mean) + meanLog - sdlog * h;
  const logReach = truncationMatters ? logNormalCdf(-z) : 0;
  // The information is the covariance matrix of (Z, Z²) for the truncated normal Z, over sdlog².
  const [second, third, fourth] = [1 + z * h, (z * z + 2) * h, 3 + (z ** 3 + 3 * z) * h];
  const [ofMean, mixed, ofSd] = [second - h * h, third - h * second, fourth - second ** 2];
  const scale = sdlog / Math.sqrt(count * (ofMean * ofSd - mixed ** 2));
  return {
    ...fitted(meanlog, sdlog, threshold),
    standardErrors: { meanlog: scale * Math.sqrt(ofSd), sdlog: scale * Math.sqrt(ofMean) },
    logLikelihood: -count * (Math.log(mean * sdlog) + meanLog + LOG_ROOT_TWO_PI + second / 2 + logReach),
  };
}

export const lognormal = defineLaw({
  kind: "lognormal",
  stated: {
    summary: "meanlog and sdlog; or mean and sd",
    keys: () => ({
      meanlog: optional(number("the mean of the logarithm")),
      sdlog: optional(positive("the standard deviation of the logarithm")),
      ...momentKeys(),
    }),
    quantities: {
      meanlog: { unit: "log money", label: "median" },
      sdlog: { unit: "number", label: "spread" },
      ...MOMENTS,
    },
    build(law, { path }) {
      requireOneWay(
        law,
        ["meanlog sdlog", "mean sd"].map((way) => way.split(" ")),
        path,
      );
      const { mean = Number.NaN, sd = Number.NaN } = law;
      const sdlog = law.sdlog ?? Math.sqrt(Math.log1p((sd / mean) ** 2));
      const meanlog = law.meanlog ?? Math.log(mean) - sdlog ** 2 / 2;
      if (Math.abs(meanlog) + sdlog ** 2 <= LARGEST_EXPONENT) return { kind: "lognormal", meanlog, sdlog };
      throw new InputError(
        `meanlog ${rounded(meanlog)} and sdlog ${rounded(sdlog)} give amounts beyond what can be computed. They describe the logarithm of an amount; for the amount itself, write mean and sd.`,
        law.meanlog === undefined ? path : [...path, Math.abs(meanlog) > sdlog ** 2 ? "meanlog" : "sdlog"],
      );
    },
  },
  functions({ meanlog, sdlog }) {
    const moments = [0, 1, 2].map((order) => Math.exp(order * meanlog + (order * sdlog) ** 2 / 2));
    const score = (order: number, x: number): number => (Math.log(x) - meanlog) / sdlog - order * sdlog;
    return {
      below: (order, x) => moments[order] * normalCdf(score(order, x)),
      above: (order, x) => moments[order] * normalCdf(-score(order, x)),
      tailQuantile: (tail) => Math.exp(meanlog - sdlog * normalQuantile(tail)),
    };
  },
  sampler: (spec) => (random) => Math.exp(spec.meanlog + spec.sdlog * random.normal()),
  batchSampler: ({ meanlog, sdlog }, { vector }) =>
    sdlog > VECTOR_SDLOGS.above && sdlog < VECTOR_SDLOGS.below
      ? vector("lognormal", sdlog, Math.exp(meanlog))
      : undefined,
  fit,
});
