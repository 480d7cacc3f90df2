import type { Atoms } from "../../../src/distributions/distribution.js";

/** More buckets than this would not stay in the processor's cache. */
const MOST_BUCKETS = 2 ** 14;

const known = new WeakMap<Atoms, (result: number) => number>();

function shortfallOf({ values, weights }: Atoms): (result: number) => number {
  const size = values.length;
  const least = values[0];
  const buckets = Math.min(size, MOST_BUCKETS);
  const density = buckets / (values[size - 1] - least || 1);
  const bucketOf = (result: number): number => Math.min(buckets, (result - least) * density) | 0;
  /** At each value, P(R ≤ value) and the shortfall. */
  const [chances, areas] = [new Float64Array(size), new Float64Array(size)];
  /** For each bucket, the number of values in those before it. */
  const starts = new Int32Array(buckets + 2);
  chances[0] = weights[0];
  for (let atom = 1; atom < size; atom++) {
    chances[atom] = chances[atom - 1] + weights[atom];
    areas[atom] = areas[atom - 1] + chances[atom - 1] * (values[atom] - values[atom - 1]);
  }
  chances[size - 1] = 1;
  for (let atom = 0; atom < size; atom++) starts[bucketOf(values[atom]) + 1]++;
  for (let bucket = 0; bucket <= buckets; bucket++) starts[bucket + 1] += starts[bucket];
  return (result) => {
    if (result <= least) return 0;
    const bucket = bucketOf(result);
    let low = starts[bucket];
    for (let high = starts[bucket + 1]; low < high; ) {
      const middle = (low + high) >> 1;
      if (values[middle] > result) high = middle;
      else low = middle + 1;
    }
    return areas[low - 1] + chances[low - 1] * (result - values[low - 1]);
  };
}

/**
 * E (r − R)⁺ for a list of results, which the solver asks for several times in each row. Even buckets lead to the values
 * near r, and so spare most of a binary search.
 */
export function listedShortfall(atoms: Atoms): (result: number) => number {
  const shortfall = known.get(atoms) ?? shortfallOf(atoms);
  known.set(atoms, shortfall);
  return shortfall;
}
