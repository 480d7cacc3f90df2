import { firstIndex } from "../numerics/first-index.js";
import type { Atoms, Law, MomentOrder } from "./distribution.js";

function isRising(values: Float64Array): boolean {
  for (let index = 1; index < values.length; index++) if (!(values[index - 1] <= values[index])) return false;
  return true;
}

/** The distinct values of a list, each with its count or with the sum of its weights. */
export function tabulated(sample: ArrayLike<number>, weights?: ArrayLike<number>): Atoms {
  const sorted = new Float64Array(sample);
  if (!isRising(sorted)) sorted.sort();
  const sums = new Float64Array(sorted.length);
  let size = 0;
  for (let index = 0; index < sorted.length; index++) {
    // Adding 0 turns −0 into 0.
    if (size === 0 || sorted[index] !== sorted[size - 1]) sorted[size++] = sorted[index] + 0;
    if (!weights) sums[size - 1]++;
  }
  for (let index = 0; weights && index < sample.length; index++) {
    const value = sample[index];
    sums[firstIndex(size, (at) => sorted[at] >= value)] += weights[index];
  }
  const kept = (all: Float64Array): Float64Array =>
    weights ? all.subarray(0, size).filter((_, index) => sums[index] > 0) : all.slice(0, size);
  return { values: kept(sorted), weights: kept(sums) };
}

/** Rising values, each as likely as its weight. Running sums from each end make every query a binary search. */
export function discrete({ values, weights }: Atoms): Law {
  const size = values.length;
  const sums = ([0, 1, 2] as MomentOrder[]).map((order) => {
    const term = (index: number): number =>
      weights[index] * (order === 0 ? 1 : order === 1 ? values[index] : values[index] * values[index]);
    const [below, above] = [new Float64Array(size + 1), new Float64Array(size + 1)];
    for (let low = 0, high = size - 1; low < size; low++, high--) {
      below[low + 1] = below[low] + term(low);
      above[high] = above[high + 1] + term(high);
    }
    return { below, above };
  });
  const total = sums[0].below[size];
  const rank = (x: number): number => firstIndex(size, (index) => values[index] > x);
  return {
    below: (order, x) => sums[order].below[rank(x)] / total,
    above: (order, x) => sums[order].above[rank(x)] / total,
    atoms: { values, weights: weights.map((weight) => weight / total) },
    min: values[0],
    max: values[size - 1],
  };
}
