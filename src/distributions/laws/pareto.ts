import { findRoot } from "../../numerics/roots.js";
import { positive, SHAPE_AND_SCALE } from "../common-keys.js";
import { defineLaw } from "../define-law.js";
import { average, type Maximum, type NoMaximum, overCensored, type Sample, towardPowerLaw } from "../likelihood.js";
import { excessLaw, VECTOR_SHAPES } from "./generalized-pareto.js";

declare module "../distribution.js" {
  interface Specs {
    /** The Pareto law of the second kind: P(X > x) = (scale / (x + scale))^shape on x ≥ 0. */
    pareto: { kind: "pareto"; shape: number; scale: number };
  }
}

/** A scale beyond this many mean claims cannot be told from the exponential limit. */
const WIDEST = 1e5;
/** In the logarithm of the scale. Peaks of the likelihood lie further apart. */
const SCAN_STEP = 1;

/**
 * The excess over the threshold is Pareto with the scale raised by the threshold. For each scale the best shape is
 * explicit. What remains may have several peaks, so its slope is scanned, and the peaks are held against both ends.
 */
function fit(sample: Sample): Maximum | NoMaximum {
  const { amounts, threshold, censored, mean } = sample;
  const count = amounts.length;
  const exact = count - censored;
  const unit = mean - threshold;
  const excesses = amounts.map((amount) => (amount - threshold) / unit);

  function profile(logWidth: number): { width: number; shape: number; value: number; slope: number } {
    const width = Math.exp(logWidth);
    let [logs, shares] = [0, 0];
    for (let index = 0; index < count; index++) {
      logs += Math.log1p(excesses[index] / width);
      shares += excesses[index] / (width + excesses[index]);
    }
    const shape = exact / logs;
    const value =
      Math.log(shape / width) - 1 - (logs - overCensored(sample, (at) => Math.log1p(excesses[at] / width))) / exact;
    const ofCensored = overCensored(sample, (at) => excesses[at] / (width + excesses[at]));
    return { width, shape, value, slope: ((shape + 1) * shares - ofCensored) / exact - 1 };
  }

  const start = Math.log(threshold > 0 ? threshold / unit : excesses[0] / 1000);
  const edge = profile(start);
  let best: typeof edge | undefined;
  for (let at = start, slope = edge.slope; at < Math.log(WIDEST); at += SCAN_STEP) {
    const next = profile(at + SCAN_STEP).slope;
    if (slope > 0 && next <= 0) {
      const peak = profile(findRoot((log) => profile(log).slope, at, at + SCAN_STEP, 1e-12));
      if (!best || peak.value > best.value) best = peak;
    }
    slope = next;
  }
  const exponentialValue = Math.log(exact / count) - 1;
  if (!best || best.value <= Math.max(edge.value, exponentialValue)) {
    if (threshold > 0 && edge.value > exponentialValue) return towardPowerLaw(sample, "the scale falls to 0");
    return { risesAs: "the shape and the scale grow, toward the exponential law" };
  }
  const { shape, width, value } = best;
  // The information in (shape, log width).
  const curvature = (excess: number): number => (excess * width) / (width + excess) ** 2;
  const mixed = count * average(excesses, (excess) => excess / (width + excess));
  const ofWidth =
    (shape + 1) * count * average(excesses, curvature) - overCensored(sample, (at) => curvature(excesses[at]));
  const determinant = (ofWidth * exact) / shape ** 2 - mixed ** 2;
  const spread = width * unit;
  return {
    parameters: { shape, scale: spread - threshold },
    standardErrors: {
      shape: Math.sqrt(ofWidth / determinant),
      scale: (spread / shape) * Math.sqrt(exact / determinant),
    },
    logLikelihood: exact * (value - Math.log(unit)),
    mean: shape > 1 ? threshold + spread / (shape - 1) : Infinity,
    survival: (x) => Math.exp(-shape * Math.log1p((x - threshold) / spread)),
  };
}

export const pareto = defineLaw({
  kind: "pareto",
  stated: {
    summary: "shape, scale",
    keys: () => ({
      shape: positive("the tail index, in P(X > x) = (scale / (x + scale))^shape"),
      scale: positive("the scale, in P(X > x) = (scale / (x + scale))^shape"),
    }),
    quantities: SHAPE_AND_SCALE,
    build: ({ shape, scale }) => ({ kind: "pareto", shape, scale }),
  },
  functions: ({ shape, scale }) => excessLaw(1 / shape, scale / shape),
  sampler: (spec) => (random) => spec.scale * Math.expm1(random.exponential() / spec.shape),
  batchSampler: ({ shape, scale }, { vector }) =>
    1 / shape < VECTOR_SHAPES.below ? vector("pareto", 1 / shape, scale) : undefined,
  fit,
});
