import type { Law, MomentOrder } from "./distribution.js";

export function uniform(min: number, max: number): Law {
  const clamp = (x: number): number => Math.min(max, Math.max(min, x));
  const between = (order: MomentOrder, a: number, b: number): number =>
    ((b - a) / (max - min)) * (order === 0 ? 1 : order === 1 ? (a + b) / 2 : (a * a + a * b + b * b) / 3);
  return {
    below: (order, x) => between(order, min, clamp(x)),
    above: (order, x) => between(order, clamp(x), max),
    tailQuantile: (tail) => max - tail * (max - min),
    edges: min > 0 ? [min, max] : [max],
    max,
  };
}
