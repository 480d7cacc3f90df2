// The columns of a claims list that say its amounts are not the whole claims: reserves and policy limits.
import { counted, quoted } from "../../../wording.js";
import { roughAmount } from "../amount.js";
import { type Remarks, warn } from "../doubt.js";
import type { Entries } from "../entries.js";
import { type ReadOptions, spellColumn, spellColumns } from "../options.js";
import { costKind } from "./amount-rank.js";
import { type Column, highest, names } from "./column.js";
import { anyOf, wordsOf } from "./header-names.js";

const LIMIT = new RegExp(
  anyOf(`limit \\b(?:cap|tsi|lmt|lim|cover|plafond|massimale)\\b sums?_?(?:[ia]n?s?sured|assure) insured_?(?:value|amount|sum)
  coverage versicherungssumme deckungssumme`),
);
/** Policies come in no more sizes than this, where nothing but the numbers tells a column of limits. */
const FEW_LIMITS = 12;

/** The columns that make up the whole claim, where those chosen hold only what has been paid so far. */
export function wholeClaim(chosen: Column[], columns: Column[]): Column[] | undefined {
  const kinds = chosen.map(costKind);
  if (!kinds.includes("paid") || kinds.includes("reserve") || kinds.includes("incurred")) return undefined;
  const paid = chosen.filter((column) => costKind(column) === "paid");
  const ofKind = (kind: ReturnType<typeof costKind>, beside: Column): Column[] => {
    const words = wordsOf(beside.header).split(" ");
    const likeness = ({ header }: Column): number =>
      wordsOf(header)
        .split(" ")
        .reduce((sum, word) => sum + (words.includes(word) ? 1 : /^total/.test(word) ? 0.1 : -0.1), 0);
    const found = columns.filter(
      (it) => it.kind !== "date" && it.kind !== "text" && it.role !== "date" && costKind(it) === kind,
    );
    return highest(found, likeness).slice(0, 1);
  };
  const reserves = [...new Set(paid.flatMap((column) => ofKind("reserve", column)))];
  const incurred = chosen.length === 1 ? ofKind("incurred", paid[0]) : [];
  return reserves.length ? [...chosen, ...reserves] : incurred.length ? incurred : undefined;
}

/** What to say when the amounts leave out the reserves in `missing`. */
export function partlyPaidText(chosen: Column[], whole: Column[], options: ReadOptions): string {
  const missing = whole.filter((column) => !chosen.includes(column));
  const remedy = spellColumns(
    options,
    "column",
    whole.map(({ name }) => name),
  );
  return `The amounts in ${names(chosen)} are only what has been paid, and ${names(missing)} shows more to come, so open claims are understated. For whole claims, give ${remedy}.`;
}

/** An incurred amount holds the payments and the reserves already. */
export function warnOfDoubleCount(chosen: Column[], remarks: Remarks): void {
  const incurred = chosen.filter((column) => costKind(column) === "incurred");
  const parts = chosen.filter((column) => ["paid", "reserve"].includes(costKind(column) ?? ""));
  if (incurred.length && parts.length) {
    warn(
      remarks,
      `${names(parts)} is added to ${names(incurred)}, which may hold it already. If it does, name the latter alone.`,
    );
  }
}

/** The column that may hold each claim's policy limit, by its header or because claims stop at its few values. */
export function limitCandidate(columns: Column[], amounts: Column): Column | undefined {
  const gapsOf = ({ cells }: Column): number[] =>
    cells.map((cell, at) => roughAmount(cell) - roughAmount(amounts.cells[at]));
  const reached = (column: Column): number => gapsOf(column).filter((gap) => gap === 0).length;
  const stopsClaims = (column: Column): boolean =>
    column.numbers.length > 3 * FEW_LIMITS &&
    new Set(column.numbers).size <= FEW_LIMITS &&
    reached(column) > 0 &&
    !gapsOf(column).some((gap) => gap < 0);
  const numeric = columns.filter((column) => column !== amounts && column.numbers.length > 0 && !column.heading);
  return highest(
    numeric.filter((column) => LIMIT.test(wordsOf(column.header)) || stopsClaims(column)),
    reached,
  ).at(0);
}

/** Two claims that equal a limit to the cent are no chance. */
export function warnOfUnusedLimits(
  { values, limits }: Entries,
  column: Column,
  cap: number,
  remarks: Remarks,
  options: ReadOptions,
): void {
  const count = values.reduce((sum, value, at) => sum + Number(value > 0 && value === limits?.[at] && value < cap), 0);
  if (count < 2) return;
  const cause = `${counted(count, "claim")} equal their own policy limit in column ${quoted(column.name)}, which has cut them off, so a fit understates the tail`;
  warn(remarks, `${cause}. To censor them there, give ${spellColumn(options, "limitColumn", column.name)}.`, {
    option: "limitColumn",
    choices: [column.name],
  });
}
