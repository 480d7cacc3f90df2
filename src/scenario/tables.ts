import type { YearCount } from "../claims/fit/frequency.js";
import { dotted } from "../fields/plain-data.js";
import type { Path } from "../input-error.js";
import type { Tables } from "./scenario.js";

/** What a scenario keeps of a file of amounts. */
export interface FileContents {
  amounts: Float64Array;
  weights?: Float64Array;
  /** Of the amounts that the law keeps, when the file's dates leave no doubt. */
  yearlyCounts?: YearCount[];
}

/** The amounts stand under the law's dotted path, and the rest under "PATH.weights" and "PATH.yearlyCounts". */
export function asTables(path: Path, { amounts, weights, yearlyCounts }: FileContents): Tables {
  const key = dotted(path);
  const pairs = yearlyCounts?.flatMap(({ year, count }) => [year, count]);
  return {
    [key]: amounts,
    ...(weights && { [`${key}.weights`]: weights }),
    ...(pairs && { [`${key}.yearlyCounts`]: Float64Array.from(pairs) }),
  };
}

/** The file of the law at a path, if it names one. */
export function contentsAt(tables: Tables, path: Path): FileContents | undefined {
  const key = dotted(path);
  const [amounts, weights, pairs] = [key, `${key}.weights`, `${key}.yearlyCounts`].map((name) => tables[name]);
  const yearlyCounts =
    pairs && Array.from({ length: pairs.length / 2 }, (_, at) => ({ year: pairs[2 * at], count: pairs[2 * at + 1] }));
  return amounts && { amounts, weights, yearlyCounts };
}
