import type { YearCount } from "../claims/fit/frequency.js";
import type { PolicyLimits } from "../distributions/policy-limits.js";
import type { Path } from "../input-error.js";
import type { Tables } from "./scenario.js";

/** What a scenario keeps of a file of amounts. */
export interface FileContents {
  amounts: Float64Array;
  weights?: Float64Array;
  /** Of the amounts that the law keeps, when the file's dates leave no doubt. */
  yearlyCounts?: YearCount[];
  /** Where the amounts are years: a number for each that stands for its label or row in any file, or NaN if it has no row. */
  yearKeys?: Float64Array;
  /** The claims of those years, as `YearRows` describes them. */
  rows?: { years: Float64Array; amounts: Float64Array; events?: Float64Array };
  /** Where the amounts are the means of events: the standard deviation and the exposure of each. */
  spread?: { sds: Float64Array; exposures: Float64Array };
  /** The claims as they were read, with their limits. It stays as it is when `amounts` are resampled. */
  policyLimits?: PolicyLimits;
}

/** The amounts stand under the law's dotted path, and the rest under names such as "PATH.weights" and "PATH.rowAmounts". */
export function asTables(
  path: Path,
  { amounts, weights, yearlyCounts, yearKeys, rows, spread, policyLimits }: FileContents,
): Tables {
  const pairs = yearlyCounts && Float64Array.from(yearlyCounts.flatMap(({ year, count }) => [year, count]));
  const others = {
    weights,
    yearlyCounts: pairs,
    yearKeys,
    rowYears: rows?.years,
    rowAmounts: rows?.amounts,
    rowEvents: rows?.events,
    ...spread,
    limitedAmounts: policyLimits?.amounts,
    limits: policyLimits?.limits,
  };
  const key = tableKey(path);
  const named = Object.entries(others).flatMap(([name, table]) => (table ? [[`${key}.${name}`, table]] : []));
  return { [key]: amounts, ...Object.fromEntries(named) };
}

export function tableKey(path: Path): string {
  return path.join(".");
}

/** The file of the law at a path, if it names one. */
export function contentsAt(tables: Tables, path: Path): FileContents | undefined {
  const key = tableKey(path);
  const own = (name: string): Float64Array | undefined => tables[`${key}.${name}`];
  const [pairs, years, amounts] = ["yearlyCounts", "rowYears", "rowAmounts"].map(own);
  const yearlyCounts =
    pairs && Array.from({ length: pairs.length / 2 }, (_, at) => ({ year: pairs[2 * at], count: pairs[2 * at + 1] }));
  const rows = years && amounts && { years, amounts, events: own("rowEvents") };
  const [sds, exposures, limited, limits] = ["sds", "exposures", "limitedAmounts", "limits"].map(own);
  const [spread, policyLimits] = [
    sds && exposures && { sds, exposures },
    limited && limits && { amounts: limited, limits },
  ];
  const others = { weights: own("weights"), yearlyCounts, yearKeys: own("yearKeys"), rows, spread, policyLimits };
  return tables[key] && { amounts: tables[key], ...others };
}
