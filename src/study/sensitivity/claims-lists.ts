import type { Path } from "../../input-error.js";
import type { Scenario, Tables } from "../../scenario/scenario.js";
import { leavesOf } from "./inputs.js";

/** What `reviseScenario` takes. */
export interface Revision {
  changes?: Record<string, unknown>;
  tables?: Tables;
}

/** Observed amounts, from a file or written into the scenario, under the path of their distribution. */
export interface ClaimsList {
  path: Path;
  amounts: ArrayLike<number>;
  inFile: boolean;
}

export function claimsListsOf({ document, tables }: Pick<Scenario, "document" | "tables">): ClaimsList[] {
  return leavesOf(document.model, ["model"]).flatMap(([leaf, value]) => {
    const path = leaf.slice(0, -1);
    const inFile = leaf.at(-1) === "file";
    const amounts = inFile ? tables[path.join(".")] : leaf.at(-1) === "values" && (value as number[]);
    return amounts ? [{ path, amounts, inFile }] : [];
  });
}

export function withAmounts(revision: Revision, { path, inFile }: ClaimsList, amounts: Float64Array): Revision {
  const key = path.join(".");
  if (inFile) return { ...revision, tables: { ...revision.tables, [key]: amounts } };
  return { ...revision, changes: { ...revision.changes, [`${key}.values`]: amounts } };
}
