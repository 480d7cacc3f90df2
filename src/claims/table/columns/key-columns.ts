import { quoted } from "../../../wording.js";
import { type Remarks, warn } from "../doubt.js";
import { type ReadOptions, spellColumn } from "../options.js";
import { textOf } from "../sheet.js";
import { type Column, highest } from "./column.js";
import { namesClaimKey, namesWeight, wordsOf } from "./header-names.js";

/** The column of the claims' own IDs. A bare "Claim" may also head a count, a flag or an amount. */
export function claimKeyColumn(columns: Column[]): Column | undefined {
  const holdsKeys = ({ role, kind, numbers, cells }: Column): boolean =>
    role === "key" ||
    (kind === "number"
      ? numbers.every((value) => Number.isInteger(value) && value > 0) && numbers.some((value) => value > 1)
      : kind === "text" && cells.some((cell) => /\d/.test(textOf(cell))));
  const keys = columns.filter((column) => namesClaimKey(column.header) && holdsKeys(column));
  const isBare = ({ header }: Column): boolean => /^(?:id|ref|reference)$/.test(wordsOf(header));
  return highest(keys, (column) => (isBare(column) ? 0 : column.role === "key" ? 2 : 1)).at(0);
}

/** The columns that are headed as rates, probabilities or weights, and hold numbers or percentages. */
export function weightCandidates(columns: Column[]): Column[] {
  return columns.filter(
    ({ header, kind, cells }) =>
      namesWeight(header) && (kind === "number" || cells.some((cell) => /\d ?%$/.test(textOf(cell)))),
  );
}

/** An event loss table read as a list of claims gives rare events the weight of common ones. */
export function warnOfUnusedWeights(columns: Column[], remarks: Remarks, options: ReadOptions): void {
  const choices = weightCandidates(columns).map(({ name }) => name);
  if (choices.length) {
    const key = spellColumn({}, "weightColumn", choices[0]);
    const remedy = options.flags ? `name the file in a scenario, as an empirical law with ${key}` : `give ${key}`;
    const cause = `Column ${quoted(choices[0])} looks like rates or weights, but is not used: every row counts alike`;
    warn(remarks, `${cause}. For an event loss table or weighted scenarios, ${remedy}.`, {
      option: "weightColumn",
      choices,
    });
  }
  const curve = columns.find(({ header }) => /return ?period|exceed[ae]nce|^[ao]?ep$/.test(wordsOf(header)));
  if (!curve) return;
  const cause = `Column ${quoted(curve.name)} suggests the points of an exceedance curve, but every row is taken as equally likely`;
  warn(remarks, `${cause}. Give the events or years themselves.`);
}
