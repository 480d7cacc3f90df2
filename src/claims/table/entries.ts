/** The rows that hold an amount, as lists of one length. A label is as `labelNumber` gives it. */
export interface Entries {
  values: Float64Array;
  rows: Float64Array;
  /** As yyyymmdd. */
  days?: Float64Array;
  weights?: Float64Array;
  /** Each row's policy limit; 0 where it has none. */
  limits?: Float64Array;
  /** The part of each row's standard deviation that adds up over rows, and the part whose square does. */
  sds?: Float64Array;
  independentSds?: Float64Array;
  exposures?: Float64Array;
  /** Labels. Rows of one group are combined, and NaN leaves a row alone. */
  groups?: Float64Array;
  periods?: Float64Array;
  samples?: Float64Array;
  events?: Float64Array;
  /** The label of the event together with all that tells it from another of that number. */
  occasions?: Float64Array;
  /** The labels in each of the columns that may split an event over rows. */
  splits?: Float64Array[];
  /** Each row's time of valuation, under every order of day and month that the column allows. */
  valuations?: Float64Array[];
}

/** The entries at some positions, which rise if the lists are to be reused `inPlace`. */
export function entriesAt(entries: Entries, places: ArrayLike<number>, inPlace = false): Entries {
  const copies = new Map<Float64Array, Float64Array>();
  function kept(list: Float64Array): Float64Array {
    let copy = copies.get(list);
    if (copy) return copy;
    copy = inPlace ? list.subarray(0, places.length) : new Float64Array(places.length);
    for (let at = 0; at < places.length; at++) copy[at] = list[places[at]];
    copies.set(list, copy);
    return copy;
  }
  const lists = Object.entries(entries) as [string, Float64Array | Float64Array[] | undefined][];
  const picked = lists.map(([name, list]) => [name, Array.isArray(list) ? list.map(kept) : list && kept(list)]);
  return Object.fromEntries(picked);
}

/** The entries that pass a test of their position. */
export function filterEntries(entries: Entries, keeps: (index: number) => boolean, inPlace = false): Entries {
  const places = new Int32Array(entries.values.length);
  let count = 0;
  for (let at = 0; at < places.length; at++) if (keeps(at)) places[count++] = at;
  return count === places.length ? entries : entriesAt(entries, places.subarray(0, count), inPlace);
}

/** A list of numbers that grows. The room that it has not reached yet takes no memory, unlike an array's. */
export function growingList() {
  let [list, length] = [new Float64Array(256), 0];
  return {
    push(value: number): void {
      if (length === list.length) {
        const outgrown = list;
        list = new Float64Array(8 * length);
        list.set(outgrown);
      }
      list[length++] = value;
    },
    finish: (): Float64Array => list.subarray(0, length),
  };
}
