import { normalCdf, normalQuantile } from "../numerics/special.js";
import type { Law } from "./distribution.js";

export function lognormal(meanlog: number, sdlog: number): Law {
  const moments = [0, 1, 2].map((order) => Math.exp(order * meanlog + (order * sdlog) ** 2 / 2));
  const score = (order: number, x: number): number => (Math.log(x) - meanlog) / sdlog - order * sdlog;
  return {
    below: (order, x) => moments[order] * normalCdf(score(order, x)),
    above: (order, x) => moments[order] * normalCdf(-score(order, x)),
    tailQuantile: (tail) => Math.exp(meanlog - sdlog * normalQuantile(tail)),
  };
}
