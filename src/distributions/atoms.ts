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
  return {
    values: values.subarray(start, end),
    weights: weights.subarray(start, end).map((weight) => weight * factor),
  };
}

export function mergeAtoms(first: Atoms, second: Atoms): Atoms {
  const values = new Float64Array(first.values.length + second.values.length);
  const weights = new Float64Array(values.length);
  let size = 0;
  for (let a = 0, b = 0; a < first.values.length || b < second.values.length; size++) {
    values[size] = Math.min(first.values[a] ?? Infinity, second.values[b] ?? Infinity);
    if (first.values[a] === values[size]) weights[size] += first.weights[a++];
    if (second.values[b] === values[size]) weights[size] += second.weights[b++];
  }
  return { values: values.subarray(0, size), weights: weights.subarray(0, size) };
}

/** Whether the atoms are the whole law. */
export function isDiscrete({ weights }: Atoms): boolean {
  return weights.reduce((sum, weight) => sum + weight, 0) > 1 - 1e-12;
}

/** Fifteen digits make 3 × 0.1 the 0.3 that a user would type. */
export function asTyped(value: number): number {
  return Number(value.toPrecision(15));
}
