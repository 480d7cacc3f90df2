import { integrate } from "../numerics/gauss-legendre.js";
import type { Law, MomentOrder } from "./distribution.js";

/** The Pareto law of the second kind: P(X > x) = (scale / (x + scale))^shape on x ≥ 0. */
export function pareto(shape: number, scale: number): Law {
  const logRatio = (x: number): number => Math.log1p(x / scale);
  const survival = (x: number): number => Math.exp(-shape * logRatio(x));

  function above(order: MomentOrder, x: number): number {
    if (order === 0) return survival(x);
    if (shape <= order) return Infinity;
    const excess = (x + scale) / (shape - 1);
    return survival(x) * (order === 1 ? x + excess : x * x + 2 * excess * (x + (x + scale) / (shape - 2)));
  }

  function below(order: MomentOrder, x: number): number {
    if (x === Infinity) return above(order, 0);
    if (order === 0) return -Math.expm1(-shape * logRatio(x));
    // The formulas further down cancel near 0, and for a large shape.
    if (x * Math.max(1, shape) < scale) return integrate((y) => (y ** order * shape * survival(y)) / (y + scale), 0, x);
    if (shape > 3) return above(order, 0) - above(order, x);
    const grown = (power: number): number => (power === 0 ? logRatio(x) : Math.expm1(power * logRatio(x)) / power);
    const limited = order === 1 ? scale * grown(1 - shape) : 2 * scale ** 2 * (grown(2 - shape) - grown(1 - shape));
    return limited - x ** order * survival(x);
  }

  return { below, above, tailQuantile: (tail) => scale * Math.expm1(-Math.log(tail) / shape) };
}
