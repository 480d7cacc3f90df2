import type { Random } from "./random.js";
import { laneDraws, type VectorLaw } from "./random-lanes.js";
import { COMPILED } from "./random-vectors-compiled.js";
import { lazyModule } from "./web-assembly.js";

/** Writes `count` draws to the front of `out`. */
export type BatchSampler = (random: Random, out: Float64Array, count: number) => void;

type Law = Exclude<VectorLaw, "gammaBelowOne">;

type Fill = (k0: number, k1: number, k2: number, k3: number, shape: number, scale: number, count: number) => void;

/** What random-vectors.as exports. */
interface Exports extends Record<VectorLaw, Fill> {
  memory: WebAssembly.Memory;
  results: WebAssembly.Global;
}

/** The most draws from one set of keys: the `capacity` of random-vectors.as. */
const CAPACITY = 1024;

const vectors = lazyModule<Exports>(COMPILED);

const routineOf = (law: Law, shape: number): VectorLaw => (law === "gamma" && shape < 1 ? "gammaBelowOne" : law);

/**
 * Draws from a law four at a time in WebAssembly SIMD, to about seven digits. `shape` is the gamma's shape, the
 * lognormal's σ, and the reciprocal of the others' shapes. The gamma law writes 0 for a rejected try.
 */
export function vectorFiller(law: Law, shape: number, scale: number): BatchSampler {
  const loaded = vectors();
  if (!loaded) return plainFiller(law, shape, scale);
  const fill = loaded[routineOf(law, shape)];
  const results = new Float64Array(loaded.memory.buffer, loaded.results.value, CAPACITY);
  const fronts: Float64Array[] = [];
  return (random, out, count) => {
    for (let done = 0; done < count; done += CAPACITY) {
      const size = Math.min(CAPACITY, count - done);
      fill(random.bits(), random.bits(), random.bits(), random.bits(), shape, scale, size);
      fronts[size] ??= results.subarray(0, size);
      out.set(fronts[size], done);
    }
  };
}

/** The same draws in JavaScript, for where WebAssembly is switched off. */
export function plainFiller(law: Law, shape: number, scale: number): BatchSampler {
  return (random, out, count) => {
    for (let done = 0; done < count; done += CAPACITY) {
      const size = Math.min(CAPACITY, count - done);
      const keys = [random.bits(), random.bits(), random.bits(), random.bits()];
      const draws = laneDraws(routineOf(law, shape), keys, shape, size);
      for (let index = 0; index < size; index++) out[done + index] = draws[index] * scale;
    }
  };
}
