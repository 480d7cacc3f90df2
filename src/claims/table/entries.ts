import type { Day } from "./date.js";

/** The rows that hold an amount, as lists of one length. */
export interface Entries {
  values: number[];
  rows: number[];
  days?: Day[];
  weights?: number[];
  /** Each row's group, numbered from 0; -1 for a row without a key. */
  groups?: number[];
  /** Each row's time of valuation, under every order of day and month that the column allows. */
  valuations?: number[][];
}

/** The entries that pass a test of their position. */
export function filterEntries(entries: Entries, keeps: (index: number) => boolean): Entries {
  const kept = (list: number[]): number[] => list.filter((_, index) => keeps(index));
  const { values, rows, days, weights, groups, valuations } = entries;
  return {
    values: kept(values),
    rows: kept(rows),
    days: days && kept(days),
    weights: weights && kept(weights),
    groups: groups && kept(groups),
    valuations: valuations?.map(kept),
  };
}
