import type { Random } from "./random.js";
import { logGamma } from "./special.js";

/** Draws one value. */
export type Sampler = (random: Random) => number;

/** A gamma variate of scale 1, by the squeeze of Marsaglia and Tsang (2000). */
export function gammaVariate(random: Random, shape: number): number {
  const center = (shape < 1 ? shape + 1 : shape) - 1 / 3;
  const spread = 1 / Math.sqrt(9 * center);
  for (;;) {
    const normal = random.normal();
    const root = 1 + spread * normal;
    if (root <= 0) continue;
    const cube = root * root * root;
    const square = normal * normal;
    const uniform = random.uniform();
    if (
      uniform < 1 - 0.0331 * square * square ||
      Math.log(uniform) < square / 2 + center * (1 - cube + Math.log(cube))
    ) {
      return shape < 1 ? center * cube * Math.exp(-random.exponential() / shape) : center * cube;
    }
  }
}

/** Draws an index with a chance proportional to its weight, by inversion from a guide table (Chen and Asau 1974). */
export function indexSampler(weights: ArrayLike<number>): Sampler {
  const count = weights.length;
  const cumulative = Float64Array.from(weights);
  for (let index = 1; index < count; index++) cumulative[index] += cumulative[index - 1];
  const shares = cumulative.map((sum) => sum / cumulative[count - 1]);
  const guide = new Int32Array(count);
  for (let cell = 0, index = 0; cell < count; cell++) {
    while (shares[index] < cell / count) index++;
    guide[cell] = index;
  }
  return (random) => {
    const uniform = random.uniform();
    let index = guide[(uniform * count) | 0];
    while (shares[index] < uniform) index++;
    return index;
  };
}

/** Draws a Poisson count, from a table of all the counts whose chance exceeds 1e-20. */
export function poissonSampler(mean: number): Sampler {
  if (mean === 0) return () => 0;
  const reach = 10 * Math.sqrt(mean) + 20;
  const least = Math.max(0, Math.floor(mean - reach));
  const draw = indexSampler(
    Float64Array.from({ length: Math.ceil(mean + reach) - least }, (_, index) =>
      Math.exp((least + index) * Math.log(mean) - mean - logGamma(least + index + 1)),
    ),
  );
  return (random) => least + draw(random);
}
