import digamma from "@stdlib/math-base-special-digamma";
import trigamma from "@stdlib/math-base-special-trigamma";
import { maximize } from "../../numerics/maximize.js";
import { findRoot } from "../../numerics/roots.js";
import { average, type Maximum, type NoMaximum, type Sample } from "./family.js";
import { gammaHazard, LARGE_SHAPE, logGammaAbove, logKernel } from "./gamma-tail.js";

const LEAST_SHAPE = 1e-4;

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

export function fitGamma({ amounts, threshold, mean, logs, meanLog }: Sample): Maximum | NoMaximum {
  const count = amounts.length;
  const gap = average(logs, (log) => Math.expm1(log) - log);
  const cut = threshold / mean;
  const plain = untruncated(gap);
  const felt = logGammaAbove(plain.shape, plain.rate * cut) < -1e-14;
  const estimate = felt ? truncated(gap, cut, plain) : plain;
  if (!estimate) return { risesAs: "the shape falls to 0, since the tail is heavier than any gamma law's" };
  const { shape, rate } = estimate;
  const logReach = logGammaAbove(shape, rate * cut);
  return {
    parameters: { shape, rate: rate / mean },
    standardErrors: {
      shape: Math.sqrt(estimate.shapeVariance / count),
      rate: Math.sqrt(estimate.rateVariance / count) / mean,
    },
    logLikelihood: count * (logKernel(shape, rate) - shape * gap - meanLog - Math.log(mean) - logReach),
    mean,
    survival: (x) => Math.exp(logGammaAbove(shape, rate * (x / mean)) - logReach),
  };
}
