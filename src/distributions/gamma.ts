import { gammaAbove, gammaBelow } from "../numerics/special.js";
import type { Law } from "./distribution.js";

export function gamma(shape: number, scale: number): Law {
  const moments = [1, shape * scale, shape * (shape + 1) * scale ** 2];
  return {
    below: (order, x) => moments[order] * gammaBelow(shape + order, x / scale),
    above: (order, x) => moments[order] * gammaAbove(shape + order, x / scale),
  };
}
