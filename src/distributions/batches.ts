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

/** A function of its own, whose numbers are unboxed once and not for each draw. */
function transform(draws: Float64Array, count: number, terms: Float64Array): void {
  const factor = terms[0];
  const shift = terms[1];
  const limit = terms[2];
  for (let index = 0; index < count; index++) {
    const draw = shift + factor * draws[index];
    draws[index] = Math.min(limit, draw);
  }
}

/** Draws min(limit, shift + factor × X). */
export function transformed(batch: BatchSampler, { factor = 1, shift = 0, limit = Infinity }): BatchSampler {
  const terms = Float64Array.of(factor, shift, limit);
  return (random, out, count) => {
    batch(random, out, count);
    transform(out, count, terms);
  };
}
