/** A longer run in one bucket is sorted by comparison, as where the values pile up. */
const SHORT_RUN = 24;

/**
 * The places of some finite values, from the least up, with equal values in their own order. The values are dealt into as
 * many buckets as there are of them, narrow near the mean, which is several times as fast as a sort by comparison.
 *
 * @example risingOrder(Float64Array.of(5, 1, 3)) // [1, 2, 0]
 */
export function risingOrder(values: Float64Array): Int32Array {
  const count = values.length;
  let [mean, spread] = [0, 0];
  for (let at = 0; at < count; at++) mean += values[at] / count;
  for (let at = 0; at < count; at++) spread += (2 * Math.abs(values[at] - mean)) / count;
  const buckets = new Int32Array(count);
  const ends = new Int32Array(count + 2);
  for (let at = 0; at < count; at++) {
    const deviation = values[at] - mean;
    // This form rises with the value even after rounding.
    const share = deviation < 0 ? 0.5 / (1 - deviation / spread) : 1 - 0.5 / (1 + (deviation && deviation / spread));
    buckets[at] = share * count;
    ends[buckets[at] + 1]++;
  }
  for (let bucket = 0; bucket <= count; bucket++) ends[bucket + 1] += ends[bucket];
  const order = new Int32Array(count);
  for (let at = 0; at < count; at++) order[ends[buckets[at]]++] = at;
  for (let bucket = 0, start = 0; bucket <= count; start = ends[bucket++]) {
    const end = ends[bucket];
    if (end - start > SHORT_RUN) order.subarray(start, end).sort((a, b) => values[a] - values[b] || a - b);
    for (let next = start + 1; next < end; next++) {
      const place = order[next];
      let at = next;
      for (; at > start && values[order[at - 1]] > values[place]; at--) order[at] = order[at - 1];
      order[at] = place;
    }
  }
  return order;
}
