// Tables whose years must stay whole: those with the claims of each year or with weights, and those of several lines.

import { contentsAt, type FileContents, tableKey } from "../../scenario/tables.js";
import type { ClaimsList } from "./claims-lists.js";
import { type Movable, type Revision, withContents } from "./moves.js";

/** The years of a table, each as many `times` as it was drawn, with its weight and its rows. */
function repeatedYears({ amounts, weights, yearKeys, rows }: FileContents, times: Uint32Array): FileContents {
  const firsts = new Uint32Array(times.length);
  for (let year = 1; year < times.length; year++) firsts[year] = firsts[year - 1] + times[year - 1];
  function repeated(values: Float64Array, timesOf: (index: number) => number): Float64Array {
    let length = 0;
    for (let index = 0; index < values.length; index++) length += timesOf(index);
    const copies = new Float64Array(length);
    for (let index = 0, filled = 0; index < values.length; index++)
      for (let left = timesOf(index); left > 0; left--) copies[filled++] = values[index];
    return copies;
  }
  const ofYears = (values: Float64Array) => repeated(values, (year) => times[year]);
  const ofRows = (values: Float64Array) => repeated(values, (row) => times[rows?.years[row] ?? 0]);
  // Each copy of a year is a year of its own, or a layer would take their claims together.
  const years = rows && ofRows(rows.years);
  for (let at = 0; years && at < years.length; ) {
    const year = years[at];
    for (let copy = 0; copy < times[year]; copy++) years[at++] = firsts[year] + copy;
  }
  return {
    amounts: ofYears(amounts),
    weights: weights && ofYears(weights),
    yearKeys: yearKeys?.map((_, year) => year),
    rows: rows && years && { years, amounts: ofRows(rows.amounts), events: rows.events && ofRows(rows.events) },
  };
}

/** Those of some lists that are such tables, in the groups that share their years. */
export function yearTablesOf({ tables, sharedYears = [] }: Movable, lists: ClaimsList[]): ClaimsList[][] {
  const among = (keys: string[]) => lists.filter(({ path }) => keys.includes(tableKey(path)));
  const shared = sharedYears.map(among).filter((group) => group.length > 0);
  const alone = lists.filter((list) => list.weights || (list.inFile && contentsAt(tables, list.path)?.rows));
  return [...shared, ...alone.filter((list) => !shared.flat().includes(list)).map((list) => [list])];
}

/** Has each year of a group of tables so many `times`, which add up to their length. `weights` replace their own. */
export function withYears(
  revision: Revision,
  group: ClaimsList[],
  times: Uint32Array,
  weights?: Float64Array,
): Revision {
  return group.reduce((next, { path }) => {
    const contents = contentsAt(revision.tables, path) as FileContents;
    return withContents(next, path, repeatedYears(weights ? { ...contents, weights } : contents, times));
  }, revision);
}
