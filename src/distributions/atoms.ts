import { firstIndex } from "../numerics/first-index.js";
import type { Atoms } from "./distribution.js";

export const NO_ATOMS: Atoms = { values: new Float64Array(), weights: new Float64Array() };

/** P(X = x). */
export function massAt({ values, weights }: Atoms, x: number): number {
  const index = firstIndex(values.length, (at) => values[at] >= x);
  return values[index] === x ? weights[index] : 0;
}

/** The atoms from `min` to `max`, both included, with their weights multiplied by `factor`. */
export function atomsBetween({ values, weights }: Atoms, min: number, max: number, factor = 1): Atoms {
  const start = firstIndex(values.length, (at) => values[at] >= min);
  const end = firstIndex(values.length, (at) => values[at] > max);
  const scaled = weights.slice(start, end);
  for (let index = 0; factor !== 1 && index < scaled.length; index++) scaled[index] *= factor;
  return { values: values.subarray(start, end), weights: scaled };
}

export function mergeAtoms(first: Atoms, second: Atoms): Atoms {
  const values = new Float64Array(first.values.length + second.values.length);
  const weights = new Float64Array(values.length);
  let size = 0;
  for (let a = 0, b = 0; a < first.values.length || b < second.values.length; size++) {
    const ofFirst = a < first.values.length ? first.values[a] : Infinity;
    const ofSecond = b < second.values.length ? second.values[b] : Infinity;
    values[size] = Math.min(ofFirst, ofSecond);
    if (a < first.values.length && ofFirst <= ofSecond) weights[size] += first.weights[a++];
    if (b < second.values.length && ofSecond <= ofFirst) weights[size] += second.weights[b++];
  }
  return { values: values.subarray(0, size), weights: weights.subarray(0, size) };
}

/** Whether the atoms are the whole law. */
export function isDiscrete({ weights }: Atoms): boolean {
  let sum = 0;
  for (let index = 0; index < weights.length; index++) sum += weights[index];
  return sum > 1 - 1e-12;
}

/** Fifteen digits make 3 × 0.1 the 0.3 that a user would type. */
export function asTyped(value: number): number {
  return Number(value.toPrecision(15));
}
