import type { Sampler } from "../numerics/random-variates.js";
import type { BatchSampler } from "./define-law.js";

/** Rejection sampling in batches: each draw outside [min, max] is replaced by one from `redraw`. */
export function withRejection(
  batch: BatchSampler | undefined,
  redraw: Sampler,
  min: number,
  max: number,
): BatchSampler | undefined {
  if (!batch) return undefined;
  return (random, out, count) => {
    batch(random, out, count);
    for (let index = 0; index < count; index++) if (out[index] < min || out[index] > max) out[index] = redraw(random);
  };
}

/** Draws min(limit, shift + factor × X). */
export function transformed(batch: BatchSampler, { factor = 1, shift = 0, limit = Infinity }): BatchSampler {
  return (random, out, count) => {
    batch(random, out, count);
    for (let index = 0; index < count; index++) out[index] = Math.min(limit, shift + factor * out[index]);
  };
}
