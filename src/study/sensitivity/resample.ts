import { countSampler, countsOf } from "../../distributions/counts.js";
import type { Path } from "../../input-error.js";
import type { Random } from "../../numerics/random.js";
import type { ScenarioDocument } from "../../scenario/scenario.js";
import { contentsAt, type FileContents, tableKey } from "../../scenario/tables.js";
import type { ClaimsList } from "./claims-lists.js";
import { valueAt } from "./inputs.js";
import {
  atChargedPremiums,
  type Movable,
  type Revision,
  unchanged,
  withAmounts,
  withContents,
  withValue,
} from "./moves.js";

/** The section with the claim rate of a list of claims, alone or in a mixture. A list of years has none. */
export function counterOf(document: ScenarioDocument, path: Path): Path | undefined {
  if (path.at(-2) === "components") return counterOf(document, path.slice(0, -2));
  const section = path.slice(0, -1);
  return path.at(-1) === "claims" && valueAt(document, [...section, "claimRate"]) !== undefined ? section : undefined;
}

/** Makes the claims of the law at a path `factor` times as frequent, and leaves the rest of a mixture as frequent as it was. */
function withFrequency(revision: Revision, path: Path, factor: number): Revision {
  if (path.at(-2) !== "components") {
    const rate = [...path.slice(0, -1), "claimRate"];
    return withValue(revision, rate, factor * Number(valueAt(revision.document, rate)));
  }
  const list = path.slice(0, -1);
  const before = (valueAt(revision.document, list) as { weight: number }[]).map(({ weight }) => weight);
  const after = before.map((weight, index) => (index === path.at(-1) ? factor * weight : weight));
  const [was, is] = [before, after].map((weights) => weights.reduce((sum, weight) => sum + weight));
  const reweighed = after.reduce(
    (next, weight, index) => withValue(next, [...list, index, "weight"], weight / is),
    revision,
  );
  return withFrequency(reweighed, path.slice(0, -2), is / was);
}

/** How often each of `length` items comes up in `count` draws with replacement. */
function timesDrawn(length: number, count: number, random: Random): Uint32Array {
  const times = new Uint32Array(length);
  for (let draw = 0; draw < count; draw++) times[Math.floor(random.uniform() * length)]++;
  return times;
}

/** The places of each list's amounts, from the smallest amount up. */
const orders = new WeakMap<object, Uint32Array>();

/** Draws with replacement. The draws come in rising order, since sorting each resample would cost more than its law. */
function drawnInOrder(amounts: ArrayLike<number>, count: number, random: Random): Float64Array {
  const { length } = amounts;
  const order =
    orders.get(amounts) ?? new Uint32Array(length).map((_, at) => at).sort((a, b) => amounts[a] - amounts[b]);
  orders.set(amounts, order);
  const times = timesDrawn(length, count, random);
  const drawn = new Float64Array(count);
  for (let rank = 0, filled = 0; rank < length; rank++) {
    for (let left = times[order[rank]]; left > 0; left--) drawn[filled++] = amounts[order[rank]];
  }
  return drawn;
}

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

/** The lists whose years hold more than one amount each, in the groups that share their years. */
export function yearTablesOf({ tables, sharedYears = [] }: Movable, lists: ClaimsList[]): ClaimsList[][] {
  const among = (keys: string[]) => lists.filter(({ path }) => keys.includes(tableKey(path)));
  const shared = sharedYears.map(among).filter((group) => group.length > 0);
  const alone = lists.filter((list) => list.weights || (list.inFile && contentsAt(tables, list.path)?.rows));
  return [...shared, ...alone.filter((list) => !shared.flat().includes(list)).map((list) => [list])];
}

function withYearsDrawn(revision: Revision, group: ClaimsList[], random: Random): Revision {
  const tables = group.map(({ path }) => contentsAt(revision.tables, path) as FileContents);
  const { length } = tables[0].amounts;
  const times = timesDrawn(length, length, random);
  return group.reduce((next, { path }, at) => withContents(next, path, repeatedYears(tables[at], times)), revision);
}

function withListDrawn(revision: Revision, list: ClaimsList, random: Random): Revision {
  const { amounts, path } = list;
  const counter = counterOf(revision.document, path);
  const dispersion = counter && (valueAt(revision.document, [...counter, "dispersion"]) as number | undefined);
  const count = counter ? countSampler(countsOf({ claimRate: amounts.length, dispersion }))(random) : amounts.length;
  const again = drawnInOrder(amounts, Math.max(1, count), random);
  const next = withAmounts(revision, list, again);
  return counter ? withFrequency(next, path, again.length / amounts.length) : next;
}

/**
 * What else might have been observed. Each list is drawn again with replacement. The length of a list of claims is itself
 * drawn, as a count with the stated dispersion, and the claim rate moves with it. The years of a table are drawn whole and
 * with equal chances, and keep their weights. A fitted tail is fitted again when the scenario is built. The premium stays.
 */
export function resampled(source: Movable, lists: ClaimsList[], random: Random): Revision {
  const tables = yearTablesOf(source, lists);
  const ofTables = tables.reduce((next, group) => withYearsDrawn(next, group, random), unchanged(source));
  const others = lists.filter((list) => !tables.flat().includes(list));
  const drawn = others.reduce((next, list) => withListDrawn(next, list, random), ofTables);
  return atChargedPremiums(drawn, source);
}
