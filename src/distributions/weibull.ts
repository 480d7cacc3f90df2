import { gammaAbove, gammaBelow, logGamma } from "../numerics/special.js";
import type { Law } from "./distribution.js";

export function weibull(shape: number, scale: number): Law {
  const moments = [0, 1, 2].map((order) => scale ** order * Math.exp(logGamma(1 + order / shape)));
  const hazard = (x: number): number => (x / scale) ** shape;
  return {
    below: (order, x) => (order ? moments[order] * gammaBelow(1 + order / shape, hazard(x)) : -Math.expm1(-hazard(x))),
    above: (order, x) => (order ? moments[order] * gammaAbove(1 + order / shape, hazard(x)) : Math.exp(-hazard(x))),
    tailQuantile: (tail) => scale * (-Math.log(tail)) ** (1 / shape),
  };
}
