import { number, optional } from "../../fields/fields.js";
import { integrate } from "../../numerics/gauss-legendre.js";
import { transformed } from "../batches.js";
import { extremeValueIndex, positive, SHAPE_AND_SCALE } from "../common-keys.js";
import { defineLaw } from "../define-law.js";
import type { Law, MomentOrder } from "../distribution.js";

declare module "../distribution.js" {
  interface Specs {
    /** P(X > x) = (1 + shape (x − location) / scale)^(−1 / shape). Shape 0 is exponential, and a negative one bounded. */
    "generalized-pareto": { kind: "generalized-pareto"; shape: number; scale: number; location: number };
  }
}

/** The shapes whose draws stay within the range and precision of 32-bit floats. */
export const VECTOR_SHAPES = { above: 1e-3, below: 2 };

/** (e^(power × x) − 1) / power, and its limit at a power of 0. */
function boxCox(power: number, x: number): number {
  return power === 0 ? x : Math.expm1(power * x) / power;
}

/** −log P(X > y) at location 0. */
export function cumulativeHazard(shape: number, scale: number, y: number): number {
  return shape === 0 ? y / scale : Math.log1p(Math.max(-1, (shape * y) / scale)) / shape;
}

/** The generalized Pareto law at location 0. */
export function excessLaw(shape: number, scale: number): Required<Pick<Law, "below" | "above" | "tailQuantile">> {
  // A grid asks for several moments at each point, and the logarithm is most of their cost.
  const last = { y: 0, hazard: 0, survival: 1 };
  function survival(y: number): number {
    if (y !== last.y) {
      last.y = y;
      last.hazard = cumulativeHazard(shape, scale, y);
      last.survival = Math.exp(-last.hazard);
    }
    return last.survival;
  }

  function above(order: MomentOrder, y: number): number {
    if (order === 0) return survival(y);
    if (shape * order >= 1) return Infinity;
    const localScale = scale + shape * y;
    const meanExcess = localScale / (1 - shape);
    return survival(y) * (order === 1 ? y + meanExcess : y * y + 2 * meanExcess * (y + localScale / (1 - 2 * shape)));
  }

  function below(order: MomentOrder, y: number): number {
    if (y === Infinity) return above(order, 0);
    const beyond = survival(y);
    const { hazard } = last;
    if (order === 0) return -Math.expm1(-hazard);
    // The formulas further down cancel near 0, and for a small shape.
    if (y * Math.max(1, shape, -3 * shape) < scale) {
      return integrate((at) => ((order === 1 ? at : at * at) * survival(at)) / (scale + shape * at), 0, y);
    }
    if (shape < 1 / 3) return above(order, 0) - above(order, y);
    const first = boxCox(shape - 1, hazard);
    const limited = order === 1 ? scale * first : (2 * scale ** 2 * (boxCox(2 * shape - 1, hazard) - first)) / shape;
    return limited - (order === 1 ? y : y * y) * beyond;
  }

  return { below, above, tailQuantile: (tail) => scale * boxCox(shape, -Math.log(tail)) };
}

export const generalizedPareto = defineLaw({
  kind: "generalized-pareto",
  stated: {
    summary: "shape, scale, location",
    keys: () => ({
      shape: extremeValueIndex(),
      scale: positive("the scale, in P(X > x) = (1 + shape (x − location) / scale)^(−1 / shape)"),
      location: optional(number("the least amount; 0 by default", { min: 0 })),
    }),
    quantities: { ...SHAPE_AND_SCALE, location: { unit: "money", label: "location" } },
    build: ({ shape, scale, location = 0 }) => ({ kind: "generalized-pareto", shape, scale, location }),
  },
  functions({ shape, scale, location }) {
    const excess = excessLaw(shape, scale);
    const max = shape < 0 ? location - scale / shape : Infinity;
    const shifted =
      (side: Law["below"]): Law["below"] =>
      (order, x) => {
        const y = Math.max(0, x - location);
        if (order === 0 || location === 0) return side(order, y);
        const first = side(1, y) + location * side(0, y);
        return order === 1 ? first : side(2, y) + location * (side(1, y) + first);
      };
    return {
      below: shifted(excess.below),
      above: shifted(excess.above),
      tailQuantile: (tail) => Math.min(max, location + excess.tailQuantile(Math.min(1, tail))),
      edges: [location, max].filter((edge) => edge > 0 && edge < Infinity),
      min: location,
      max,
    };
  },
  sampler: (spec) => (random) => spec.location + spec.scale * boxCox(spec.shape, random.exponential()),
  batchSampler({ shape, scale, location }, { vector }) {
    const batch = shape > VECTOR_SHAPES.above && shape < VECTOR_SHAPES.below && vector("pareto", shape, scale / shape);
    return batch ? transformed(batch, { shift: location }) : undefined;
  },
});
