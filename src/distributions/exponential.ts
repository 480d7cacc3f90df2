import type { Law } from "./distribution.js";
import { gamma } from "./gamma.js";

export function exponential(mean: number): Law {
  return {
    below: gamma(1, mean).below,
    above: (order, x) => Math.exp(-x / mean) * (order === 0 ? 1 : order === 1 ? x + mean : (x + mean) ** 2 + mean ** 2),
    tailQuantile: (tail) => -mean * Math.log(tail),
  };
}
