// Lines that are read from the same years must list them in the same order.

import type { YearRows } from "../distributions/distribution.js";
import { InputError } from "../input-error.js";
import { counted, quoted } from "../wording.js";
import type { FileContents } from "./tables.js";

/** A line's years as its file gives them. */
export interface ListedYears {
  name: string;
  contents: FileContents;
  /** Its years are groups of rows, and not the rows themselves. */
  isGrouped: boolean;
  /** The same for lines that keep the same rows of their file. */
  filter: string;
}

/** Weights of one year that differ by less than this share differ by how they were printed. */
const ROUNDING = 1e-6;

function haveSameKeys({ contents: first }: ListedYears, { contents: second }: ListedYears): boolean {
  return (
    !first.yearKeys || !second.yearKeys || first.yearKeys.every((key, at) => Object.is(key, second.yearKeys?.[at]))
  );
}

function checkAlike([first, ...others]: ListedYears[]): void {
  for (const other of others) {
    const [one, two] = [quoted(first.name), quoted(other.name)];
    const [count, otherCount] = [first, other].map(({ contents }) => contents.amounts.length);
    if (count !== otherCount) {
      const remedy =
        first.isGrouped || other.isGrouped
          ? "Give both the same groupBy, and the number of simulated years as periods, since a year without a loss has no row."
          : "Fill in the empty cells, or give both a groupBy and periods.";
      throw new InputError(
        `the lines ${one} and ${two} share their years, but ${one} has ${counted(count, "year")} and ${two} has ${counted(otherCount, "year")}. ${remedy}`,
      );
    }
    if (!first.contents.weights !== !other.contents.weights) {
      throw new InputError(
        `the lines ${one} and ${two} share their years, and only one weighs them. Give weightColumn to both.`,
      );
    }
    const byRows = !first.isGrouped && !other.isGrouped && first.filter === other.filter;
    if (byRows && !haveSameKeys(first, other)) {
      throw new InputError(
        `the lines ${one} and ${two} are paired row by row, but have their amounts in different rows. Fill in the empty cells, or give both a groupBy and periods.`,
      );
    }
    if (first.isGrouped !== other.isGrouped && (first.contents.rows || other.contents.rows)) {
      throw new InputError(
        `the lines ${one} and ${two} are read from one file, and only one has groupBy. Give it to both.`,
      );
    }
  }
}

/** The chance of each year. Those without a row in any table share what is left. */
function sharedWeights(lists: ListedYears[], places: Map<number, number>, count: number): Float64Array | undefined {
  const own = lists[0].contents.weights;
  if (!own) return undefined;
  const weights = new Float64Array(count).fill(Number.NaN);
  for (const { name, contents } of lists) {
    contents.yearKeys?.forEach((key, year) => {
      const [place, weight] = [places.get(key), contents.weights?.[year] ?? 0];
      if (place === undefined) return;
      if (Math.abs(weights[place] - weight) > ROUNDING * weight) {
        throw new InputError(
          `the line ${quoted(name)} gives a year another weight than a line that it shares its years with. Use one set of weights.`,
        );
      }
      weights[place] = weight;
    });
  }
  const sumOf = (all: Float64Array): number => all.reduce((sum, weight) => sum + weight, 0);
  const left = Math.max(0, sumOf(own) - sumOf(weights.subarray(0, places.size)));
  return weights.fill(left / (count - places.size), places.size);
}

/** The same tables with their years in one order: first those that have a row in any of them, then the empty ones. */
export function aligned(lists: ListedYears[]): FileContents[] {
  checkAlike(lists);
  const isByKey = lists.every(({ isGrouped }) => isGrouped);
  if (!isByKey || lists.every((list) => haveSameKeys(lists[0], list))) return lists.map(({ contents }) => contents);
  const count = lists[0].contents.amounts.length;
  const places = new Map<number, number>();
  for (const { contents } of lists) {
    for (const key of contents.yearKeys ?? []) if (!Number.isNaN(key) && !places.has(key)) places.set(key, places.size);
  }
  if (places.size > count) {
    throw new InputError(
      `the lines ${lists.map(({ name }) => quoted(name)).join(", ")} share ${counted(count, "year")}, but together name ${counted(places.size, "year")}. Number the years alike in each file, and give the number that were simulated as periods.`,
    );
  }
  const yearKeys = new Float64Array(count).fill(Number.NaN);
  for (const [key, place] of places) yearKeys[place] = key;
  const weights = sharedWeights(lists, places, count);
  return lists.map(({ contents }) => {
    const moves = Int32Array.from(contents.yearKeys ?? [], (key) => places.get(key) ?? -1);
    const amounts = new Float64Array(count);
    moves.forEach((place, year) => {
      if (place >= 0) amounts[place] = contents.amounts[year];
    });
    const rows =
      contents.rows && ({ ...contents.rows, years: contents.rows.years.map((year) => moves[year]) } satisfies YearRows);
    return { ...contents, amounts, weights, yearKeys, rows };
  });
}
