// The one rule by which the tornado, the bootstrap and the report's sliders change a scenario.

import type { LawDocument } from "../../distributions/law-document.js";
import type { Path } from "../../input-error.js";
import { changed, pathOf } from "../../scenario/change.js";
import { scaledLaw } from "../../scenario/law-quantities.js";
import type { ScenarioDocument, Tables } from "../../scenario/scenario.js";
import { asTables, type FileContents, tableKey } from "../../scenario/tables.js";
import type { ClaimsList } from "./claims-lists.js";
import { type Input, type InputNames, numbersOf, statedFor, valueAfter, valueAt } from "./inputs.js";
import { isUnmodified, lawInputs } from "./law-inputs.js";
import { lineOf } from "./places.js";

/** A scenario as plain data, with the premium that each `loading` came to, under the dotted path of its section. */
export interface Movable {
  document: ScenarioDocument;
  tables: Tables;
  premiums?: Record<string, number>;
  /** The dotted paths of the laws that list the same years in the same order, in groups. */
  sharedYears?: string[][];
  /** The result is to be saved, and to read its files again, so a move must stand in its document. */
  isSaved?: boolean;
}

/** A changed scenario, and the changes that lead to it in the form that `reviseScenario` takes. */
export interface Revision extends Pick<Movable, "document" | "tables"> {
  changes: Record<string, unknown>;
}

/** All that can be moved: the model's numbers and laws, the treaties' prices, and those terms of valuation that are `needed`. */
export function inputsOf(source: Movable, names: InputNames, needed: string[]): Input[] {
  const ofLaws = lawInputs(source);
  // The mean of a normal result is its expected result.
  const isRepeated = ({ paths: [path] }: Input): boolean =>
    ofLaws.some((input) => parameterOf(source, input) === tableKey(path));
  return [...numbersOf(source.document, names, needed).filter((input) => !isRepeated(input)), ...ofLaws];
}

/** The dotted path of the parameter that states an input of a whole law, if one does. */
export function parameterOf({ document }: Movable, { whole, paths: [path], members }: Input): string | undefined {
  const law = valueAt(document, path) as LawDocument;
  return whole === "mean" && !members && law.distribution === "normal" && isUnmodified(law)
    ? tableKey([...path, "mean"])
    : undefined;
}

export function unchanged({ document, tables }: Movable): Revision {
  return { document, tables, changes: {} };
}

export function withValue(revision: Revision, path: Path, value: unknown): Revision {
  const document = changed(revision.document, path, value) as ScenarioDocument;
  return { ...revision, document, changes: { ...revision.changes, [path.join(".")]: value } };
}

export function withAmounts(revision: Revision, { path, inFile }: ClaimsList, amounts: Float64Array): Revision {
  if (inFile) return { ...revision, tables: { ...revision.tables, [path.join(".")]: amounts } };
  return withValue(revision, [...path, "values"], amounts);
}

export function withContents(revision: Revision, path: Path, contents: FileContents): Revision {
  return { ...revision, tables: { ...revision.tables, ...asTables(path, contents) } };
}

function withFactor(revision: Revision, path: Path, factor: number): Revision {
  const { changes, tables } = scaledLaw(revision, path, factor);
  return { ...withValue(revision, path, changes[tableKey(path)]), tables: { ...revision.tables, ...tables } };
}

/** The line of a saved scenario that holds what was added to results that are read from files. */
const SHIFTS = "change in results";

/** Adds an amount to every outcome of a law. One that cannot say so itself becomes a part of a sum. */
function withShift(revision: Revision, path: Path, shift: number, isSaved?: boolean): Revision {
  const law = valueAt(revision.document, path) as LawDocument & { values?: number[] };
  const key = tableKey(path);
  const plus = (amount: number): number => amount + shift;
  if (shift === 0) return revision;
  if (isUnmodified(law)) {
    if (law.distribution === "normal") return withValue(revision, [...path, "mean"], plus(Number(law.mean)));
    if (law.values) return withValue(revision, [...path, "values"], law.values.map(plus));
    if (law.file !== undefined && !isSaved)
      return withContents(revision, path, { amounts: revision.tables[key].map(plus) });
  }
  const line = lineOf(path);
  if (line !== undefined && law.file !== undefined && isSaved) {
    // As a part of a sum, the line would no longer share its years.
    const own = ["model", "lines", SHIFTS, "result"];
    const [sofar = 0] = (valueAt(revision.document, [...own, "values"]) ?? []) as number[];
    return withValue(revision, own, { distribution: "empirical", values: [sofar + shift] });
  }
  const { weight, ...part } = law;
  const parts = [part, { distribution: "empirical", values: [shift] }];
  const tables = Object.entries(revision.tables).map(([name, table]) => [
    name === key || name.startsWith(`${key}.`) ? `${key}.parts.0${name.slice(key.length)}` : name,
    table,
  ]);
  const sum = { distribution: "sum", parts, ...(weight !== undefined && { weight }) };
  return { ...withValue(revision, path, sum), tables: Object.fromEntries(tables) };
}

function withInput(revision: Revision, input: Input, to: number, isSaved?: boolean): Revision {
  const { whole, paths, value, mean = 0 } = input;
  if (!whole) return paths.reduce((next, path) => withValue(next, path, statedFor(input, to)), revision);
  if (whole === "mean") return withShift(revision, paths[0], to - value, isSaved);
  const scaled = withFactor(revision, paths[0], to / value);
  return whole === "size" ? scaled : withShift(scaled, paths[0], mean * (1 - to / value), isSaved);
}

/**
 * States each premium as an amount, so that other claims do not change it: it was charged before they were known. A
 * loading that has been moved applies to the claims that were expected then.
 */
export function atChargedPremiums(revision: Revision, { document, premiums = {} }: Movable): Revision {
  return Object.entries(premiums).reduce((next, [section, premium]) => {
    const [before, now] = [document, next.document].map((stated) => valueAt(stated, [...pathOf(section), "loading"]));
    if (typeof before !== "number" || typeof now !== "number") return next;
    return withValue(next, [...pathOf(section), "premium"], premium * ((1 + now) / (1 + before)));
  }, revision);
}

/** A whole law moves with any of its parameters and inner laws that have moved, and is shifted last. */
function turnOf({ whole, paths }: Input): number {
  return whole === "mean" ? Number.MAX_VALUE : whole ? 1 / paths[0].length : 0;
}

/** The scenario after some inputs have moved. A treaty's quoted price stays, and one at a loading follows the claims. */
export function moved(source: Movable, moves: { input: Input; to: number }[]): Revision {
  const single = moves.flatMap(
    (move) => move.input.members?.map((input) => ({ input, to: valueAfter(input, move.to - 1) })) ?? move,
  );
  const ordered = single.toSorted((a, b) => turnOf(a.input) - turnOf(b.input));
  const revision = ordered.reduce(
    (next, { input, to }) => withInput(next, input, to, source.isSaved),
    unchanged(source),
  );
  return single.some(({ input }) => input.ofClaims) ? atChargedPremiums(revision, source) : revision;
}
