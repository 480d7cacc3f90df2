/** With this many buckets for each entry, few buckets hold an entry, and a look-up seldom needs a comparison. */
const BUCKETS_PER_ENTRY = 8;

/**
 * A rising list that starts at 0, with a guide table (Chen and Asau 1974) for finding places in it. Half of the buckets
 * lie below its median, and the rest widen without end.
 *
 * @example new GuidedList(Float64Array.of(0, 1, 5)).placeOf(3) // 1
 */
export class GuidedList {
  private readonly median: number;
  private readonly buckets: number;
  /** For each bucket, the last place in any bucket before it, or 0. */
  private readonly guide: Int32Array;

  constructor(private readonly list: Float64Array) {
    this.median = list[list.length >> 1] || 1;
    this.buckets = BUCKETS_PER_ENTRY * list.length;
    this.guide = new Int32Array(this.buckets + 2).fill(list.length - 1);
    for (let place = 0, bucket = 0; place < list.length; place++) {
      for (const own = this.bucketOf(list[place]); bucket <= own; bucket++) this.guide[bucket] = Math.max(0, place - 1);
    }
  }

  private bucketOf(value: number): number {
    return (this.buckets - (this.buckets * this.median) / (value + this.median)) | 0;
  }

  /** The last place whose entry is at most `value`, which is not negative. */
  placeOf(value: number): number {
    const bucket = this.bucketOf(value);
    let place = this.guide[bucket];
    for (let high = this.guide[bucket + 1]; place < high; ) {
      const middle = (place + high + 1) >> 1;
      if (this.list[middle] <= value) place = middle;
      else high = middle - 1;
    }
    return place;
  }
}
