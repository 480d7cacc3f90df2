import type { Random } from "./random.js";
import { COMPILED } from "./random-vectors-compiled.js";
import { lazyModule } from "./web-assembly.js";

/** Writes `count` draws to the front of `out`. */
export type BatchSampler = (random: Random, out: Float64Array, count: number) => void;

type Law = "integer" | "exponential" | "lognormal" | "pareto" | "weibull" | "gamma" | "gammaBelowOne";

type Fill = (k0: number, k1: number, k2: number, k3: number, shape: number, scale: number, count: number) => void;

/** What random-vectors.as exports. */
interface Exports extends Record<Law, Fill> {
  memory: WebAssembly.Memory;
  results: WebAssembly.Global;
  capacity: WebAssembly.Global;
}

const vectors = lazyModule<Exports>(COMPILED);

/**
 * Draws from a law four at a time in WebAssembly SIMD, to about seven digits. `shape` is the gamma's shape, the
 * lognormal's σ, and the reciprocal of the others' shapes. The gamma law writes 0 for a rejected try. Where the code
 * cannot run, there is no sampler.
 */
export function vectorFiller(law: Law, shape: number, scale: number): BatchSampler | undefined {
  const loaded = vectors();
  if (!loaded) return undefined;
  const fill = loaded[law === "gamma" && shape < 1 ? "gammaBelowOne" : law];
  const capacity: number = loaded.capacity.value;
  const results = new Float64Array(loaded.memory.buffer, loaded.results.value, capacity);
  const fronts: Float64Array[] = [];
  return (random, out, count) => {
    for (let done = 0; done < count; done += capacity) {
      const size = Math.min(capacity, count - done);
      fill(random.bits(), random.bits(), random.bits(), random.bits(), shape, scale, size);
      fronts[size] ??= results.subarray(0, size);
      out.set(fronts[size], done);
    }
  };
}
