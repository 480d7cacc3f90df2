import type { LawDocument } from "../../distributions/law-document.js";
import type { Path } from "../../input-error.js";
import { lawsIn } from "../../scenario/law-quantities.js";
import type { Scenario } from "../../scenario/scenario.js";
import { contentsAt, type FileContents } from "../../scenario/tables.js";
import { roleOf } from "./places.js";

/** Observed amounts, from a file or written into the scenario, under the path of their distribution. */
export interface ClaimsList {
  path: Path;
  law: LawDocument;
  amounts: ArrayLike<number>;
  /** The rates of events, or the chances of years. */
  weights?: ArrayLike<number>;
  policyLimits?: FileContents["policyLimits"];
  inFile: boolean;
}

export function claimsListsOf({ document, tables }: Pick<Scenario, "document" | "tables">): ClaimsList[] {
  return lawsIn(document.model, ["model"]).flatMap(({ path, law }) => {
    const inFile = law.file !== undefined;
    const inline = { amounts: law.values as number[] | undefined, weights: law.weights as number[] | undefined };
    const { amounts, weights } = (inFile ? contentsAt(tables, path) : inline) ?? {};
    const policyLimits = inFile ? contentsAt(tables, path)?.policyLimits : undefined;
    return amounts ? [{ path, law, amounts, weights, policyLimits, inFile }] : [];
  });
}

/** Whether the list's own truncation and `dropZeros` leave an amount in. */
export function keeps({ law }: ClaimsList, amount: number): boolean {
  const { truncateBelow = -Infinity, truncateAt = Infinity, dropZeros } = law;
  return amount >= truncateBelow && amount <= truncateAt && !(dropZeros && amount === 0);
}

/** The sum over a list of each weight times a function of its amount. */
export function totalOf({ amounts, weights }: ClaimsList, of: (amount: number) => number): number {
  let sum = 0;
  for (let index = 0; index < amounts.length; index++) sum += (weights?.[index] ?? 1) * of(amounts[index]);
  return sum;
}

export function meanOf(list: ClaimsList): number {
  return totalOf(list, (amount) => amount) / totalOf(list, () => 1);
}

/** Fewer amounts than this are a law written out, not a sample of one. */
const SMALLEST_SAMPLE = 10;

/** A list with weights or spreads is a model, such as a table of events, unless it is of years that are grouped from their rows. */
function isSample({ path, law, weights }: ClaimsList): boolean {
  if (law.sdColumn !== undefined) return false;
  return !weights || (law.groupBy !== undefined && roleOf(path) !== "claims");
}

/** A list of observed or simulated amounts, with only those that its law keeps. */
export type ListedSample = ClaimsList & { amounts: Float64Array };

/** The lists that are samples, of claims or of years. */
export function samplesOf(source: Pick<Scenario, "document" | "tables">): ListedSample[] {
  return claimsListsOf(source)
    .filter(isSample)
    .map((list) => {
      const kept = (all: ArrayLike<number>) => new Float64Array(all).filter((_, at) => keeps(list, list.amounts[at]));
      return { ...list, amounts: kept(list.amounts), weights: list.weights && kept(list.weights) };
    })
    .filter(({ amounts }) => amounts.length >= SMALLEST_SAMPLE);
}
