import { findRoot } from "../../numerics/roots.js";
import { average, type Maximum, type NoMaximum, type Sample, towardPowerLaw } from "./family.js";

/** A scale beyond this many mean claims cannot be told from the exponential limit. */
const WIDEST = 1e5;
const SCAN_STEP = 1;

/**
 * The excess over the threshold is Pareto with the scale raised by the threshold. For each scale the best shape is
 * explicit. What remains may have several peaks, so its slope is scanned, and the peaks are held against both ends.
 */
export function fitPareto(sample: Sample): Maximum | NoMaximum {
  const { amounts, threshold, mean } = sample;
  const count = amounts.length;
  const unit = mean - threshold;
  const excesses = amounts.map((amount) => (amount - threshold) / unit);

  function profile(logWidth: number): { width: number; shape: number; value: number; slope: number } {
    const width = Math.exp(logWidth);
    let [logs, shares] = [0, 0];
    for (let index = 0; index < count; index++) {
      logs += Math.log1p(excesses[index] / width);
      shares += excesses[index] / (width + excesses[index]);
    }
    const shape = count / logs;
    return { width, shape, value: Math.log(shape / width) - 1 - 1 / shape, slope: ((shape + 1) * shares) / count - 1 };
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
  const exponentialValue = -1;
  if (!best || best.value <= Math.max(edge.value, exponentialValue)) {
    if (threshold > 0 && edge.value > exponentialValue) return towardPowerLaw(sample, "the scale falls to 0");
    return { risesAs: "the shape and the scale grow, toward the exponential law, since the tail is light" };
  }
  const { shape, width, value } = best;
  // The information in (shape, log width), for one claim.
  const share = 1 / (shape + 1);
  const ofWidth = (shape + 1) * average(excesses, (excess) => (excess * width) / (width + excess) ** 2);
  const determinant = count * (ofWidth / shape ** 2 - share ** 2);
  const spread = width * unit;
  return {
    parameters: { shape, scale: spread - threshold },
    standardErrors: { shape: Math.sqrt(ofWidth / determinant), scale: spread / shape / Math.sqrt(determinant) },
    logLikelihood: count * (value - Math.log(unit)),
    mean: shape > 1 ? threshold + spread / (shape - 1) : Infinity,
    survival: (x) => Math.exp(-shape * Math.log1p((x - threshold) / spread)),
  };
}
