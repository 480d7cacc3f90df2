import { number, optional } from "../../fields/fields.js";
import { InputError } from "../../input-error.js";
import { defineLaw } from "../define-law.js";
import type { MomentOrder } from "../distribution.js";

declare module "../distribution.js" {
  interface Specs {
    uniform: { kind: "uniform"; min: number; max: number };
  }
}

export const uniform = defineLaw({
  kind: "uniform",
  stated: {
    summary: "min, max",
    keys: ({ role }) => ({
      min: optional(number("the least amount; 0 by default", role === "claims" ? { min: 0 } : {})),
      max: number("the largest amount", role === "claims" ? { above: 0 } : {}),
    }),
    quantities: { min: { unit: "money", label: "minimum" }, max: { unit: "money", label: "maximum" } },
    build({ min = 0, max }, { path }) {
      if (min < max) return { kind: "uniform", min, max };
      const remedy = min === max ? ` For one fixed amount, write { distribution: empirical, values: [${max}] }.` : "";
      throw new InputError(`max must be above min, ${min}, but is ${max}.${remedy}`, [...path, "max"]);
    },
  },
  functions({ min, max }) {
    const clamp = (x: number): number => Math.min(max, Math.max(min, x));
    const between = (order: MomentOrder, a: number, b: number): number =>
      ((b - a) / (max - min)) * (order === 0 ? 1 : order === 1 ? (a + b) / 2 : (a * a + a * b + b * b) / 3);
    return {
      below: (order, x) => between(order, min, clamp(x)),
      above: (order, x) => between(order, clamp(x), max),
      tailQuantile: (tail) => max - tail * (max - min),
      edges: [min, max].filter(Boolean),
      min,
      max,
    };
  },
  sampler: (spec) => (random) => spec.min + (spec.max - spec.min) * random.uniform(),
});
