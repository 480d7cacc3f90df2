import { firstIndex } from "../numerics/first-index.js";
import type { Law } from "./distribution.js";

/** Equally likely values. */
export function empirical(sample: ArrayLike<number>): Law {
  const sorted = Float64Array.from(sample).sort();
  const values = sorted.filter((value, index) => value !== sorted[index + 1]);
  const counts = new Float64Array(values.length);
  for (let index = 0, atom = 0; index < sorted.length; index++) {
    if (sorted[index] !== values[atom]) atom++;
    counts[atom]++;
  }
  return discrete(values, counts);
}

/** Rising values, each as likely as its count. Running sums from each end make every query a binary search. */
export function discrete(values: Float64Array, counts: Float64Array): Law {
  const size = values.length;
  const sums = [0, 1, 2].map((order) => {
    const [below, above] = [new Float64Array(size + 1), new Float64Array(size + 1)];
    for (let low = 0, high = size - 1; low < size; low++, high--) {
      below[low + 1] = below[low] + counts[low] * values[low] ** order;
      above[high] = above[high + 1] + counts[high] * values[high] ** order;
    }
    return { below, above };
  });
  const total = sums[0].below[size];
  const rank = (x: number): number => firstIndex(size, (index) => values[index] > x);
  return {
    below: (order, x) => sums[order].below[rank(x)] / total,
    above: (order, x) => sums[order].above[rank(x)] / total,
    atoms: { values, weights: counts.map((count) => count / total) },
    max: values[size - 1],
  };
}
