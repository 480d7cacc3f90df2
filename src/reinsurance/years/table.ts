// Years of some lines, with the claims of each year. They are a user's own, or drawn from the lines' laws.

import type { Specs, YearRows } from "../../distributions/distribution.js";
import { identity, memoized } from "../../numerics/memoize.js";
import type { Line, Source } from "../book.js";
import { type ExcessOfLoss, inLayer } from "../treaty.js";

/** One line's years. A gain is a negative total. */
export interface Column {
  line: Line;
  totals: Float64Array;
  rows?: YearRows;
}

export interface YearTable {
  count: number;
  /** The chance of each year. Without them, the years are equally likely. */
  weights?: Float64Array;
  columns: Column[];
}

/** Rows, each with the `whole` claim that it is a part of. */
interface Claims extends YearRows {
  wholes: ArrayLike<number>;
}

/** Versions of a table, sets of its lines, and thresholds for their claims. */
const CACHED = { tables: 3, claims: 24 };

/** Tells sources apart, whichever book they stand in. */
export function sourceKey(source: Source): string {
  return JSON.stringify(source.map(({ line, spec, index }) => [line.name, line.isResult, identity(spec), index]));
}

/** Whether a source lists its years: lines that share theirs, or one list. */
export function isListed(source: Source): boolean {
  const lines = new Set(source.map(({ line }) => line));
  return lines.size === source.length && source.every(({ spec }) => spec.kind === "empirical");
}

const floats = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : Float64Array.from(values);

const tables = new WeakMap<object, Map<string, YearTable>>();

export function listedTable(source: Source): YearTable {
  return memoized(tables, source[0].spec, sourceKey(source), CACHED.tables, () => {
    const columns = source.map(({ line, spec }): Column => {
      const { values, rows } = spec as Specs["empirical"];
      return { line, totals: line.isResult ? floats(values).map((value) => -value) : floats(values), rows };
    });
    const { weights } = source[0].spec as Specs["empirical"];
    const total = weights ? floats(weights).reduce((sum, weight) => sum + weight, 0) : 0;
    const chances = weights && floats(weights).map((weight) => weight / total);
    return { count: columns[0].totals.length, weights: chances, columns };
  });
}

/** A shorter list is a law written out, and no sample of one. */
const FEWEST_YEARS = 20;

/** The table of a source, if it is a sample of years. */
export function sampleOf(source: Source): YearTable | undefined {
  const table = isListed(source) ? listedTable(source) : undefined;
  return table && table.count >= FEWEST_YEARS ? table : undefined;
}

/** For each row of some lines, the sum of all their rows of the same year and event. */
export function wholeClaims(count: number, lines: YearRows[]): ArrayLike<number>[] {
  if (!lines.some(({ events }) => events)) return lines.map(({ amounts }) => amounts);
  // The rows of each year are chained, so that one small map at a time finds the year's events.
  const chains = lines.map(({ years, events }) => {
    const [last, previous] = [new Int32Array(count).fill(-1), new Int32Array(years.length)];
    for (let row = 0; events && row < years.length; row++) {
      previous[row] = last[years[row]];
      last[years[row]] = row;
    }
    return { last, previous };
  });
  const wholes = lines.map(({ amounts }) => Float64Array.from(amounts));
  const sums = new Map<number, number>();
  for (let year = 0; year < count; year++) {
    if (sums.size > 0) sums.clear();
    for (let pass = 0; pass < 2; pass++) {
      for (let line = 0; line < lines.length; line++) {
        const { events = [], amounts } = lines[line];
        const { last, previous } = chains[line];
        for (let row = last[year]; row >= 0; row = previous[row]) {
          if (Number.isNaN(events[row])) continue;
          if (pass === 0) sums.set(events[row], (sums.get(events[row]) ?? 0) + amounts[row]);
          else wholes[line][row] = sums.get(events[row]) as number;
        }
      }
    }
  }
  return wholes;
}

function above({ years, amounts, wholes }: Claims, threshold: number): Claims {
  let count = 0;
  for (let row = 0; row < wholes.length; row++) if (wholes[row] > threshold) count++;
  const kept = { years: new Int32Array(count), amounts: new Float64Array(count), wholes: new Float64Array(count) };
  for (let row = 0, at = 0; at < count; row++) {
    if (!(wholes[row] > threshold)) continue;
    kept.years[at] = years[row];
    kept.amounts[at] = amounts[row];
    kept.wholes[at++] = wholes[row];
  }
  return kept;
}

const claimLists = new WeakMap<YearTable, Map<string, Claims[]>>();

/** The claims of some columns that may reach a retention. Few do, and a search tries many retentions near each other. */
function claimsReaching(table: YearTable, columns: Column[], retention: number): Claims[] {
  const names = JSON.stringify(columns.map(({ line }) => line.name));
  const threshold = 2 ** Math.floor(Math.log2(retention));
  const all = (): Claims[] =>
    memoized(claimLists, table, names, CACHED.claims, () => {
      const lines = columns.map(({ rows }) => rows as YearRows);
      return wholeClaims(table.count, lines).map((wholes, index) => ({ ...lines[index], wholes }));
    });
  if (threshold === 0) return all();
  return memoized(claimLists, table, names + threshold, CACHED.claims, () =>
    all().map((claims) => above(claims, threshold)),
  );
}

/** The mean of an amount for each year of a table. */
export function meanOverYears({ count, weights }: YearTable, amounts: Float64Array): number {
  return amounts.reduce((sum, amount, year) => sum + amount * (weights?.[year] ?? 1 / count), 0);
}

/** For each line of a table that a layer covers, what its claims put into the layer in each year. */
export function sumsInLayer(table: YearTable, layer: ExcessOfLoss): { line: Line; sums: Float64Array }[] {
  const columns = table.columns.filter(
    ({ line, rows }) => rows && (layer.lines?.includes(line.name) ?? !line.isResult),
  );
  return claimsReaching(table, columns, layer.retention).map(({ years, amounts, wholes }, index) => {
    const sums = new Float64Array(table.count);
    for (let row = 0; row < years.length; row++) {
      if (wholes[row] > layer.retention) sums[years[row]] += inLayer(layer, wholes[row]) * (amounts[row] / wholes[row]);
    }
    return { line: columns[index].line, sums };
  });
}
