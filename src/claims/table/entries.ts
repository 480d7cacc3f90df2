import type { Day } from "./date.js";

/** The rows that hold an amount, as lists of one length. */
export interface Entries {
  values: number[];
  rows: number[];
  days?: Day[];
  weights?: number[];
  /** A number for each row's group, and for its event; NaN for a row without one. */
  groups?: number[];
  events?: number[];
  /** Each row's time of valuation, under every order of day and month that the column allows. */
  valuations?: number[][];
}

/** The entries that pass a test of their position. */
export function filterEntries(entries: Entries, keeps: (index: number) => boolean): Entries {
  const kept = (list: number[]): number[] => list.filter((_, index) => keeps(index));
  const { values, rows, days, weights, groups, events, valuations } = entries;
  return {
    values: kept(values),
    rows: kept(rows),
    days: days && kept(days),
    weights: weights && kept(weights),
    groups: groups && kept(groups),
    events: events && kept(events),
    valuations: valuations?.map(kept),
  };
}
