// The one rule by which the tornado, the bootstrap and the report's sliders change a scenario.

import type { Path } from "../../input-error.js";
import { changed, pathOf } from "../../scenario/change.js";
import { lawsIn, scaledLaw } from "../../scenario/law-quantities.js";
import type { ScenarioDocument, Tables } from "../../scenario/scenario.js";
import { capitalized } from "../format.js";
import { type ClaimsList, claimsListsOf, keeps, meanOf, totalOf } from "./claims-lists.js";
import {
  amountName,
  BOOK_INPUTS,
  type Input,
  type InputNames,
  numbersOf,
  placeOf,
  statedFor,
  valueAt,
} from "./inputs.js";

/** A scenario as plain data, with the premium that each `loading` came to, under the dotted path of its section. */
export interface Movable {
  document: ScenarioDocument;
  tables: Tables;
  premiums?: Record<string, number>;
}

/** A changed scenario, and the changes that lead to it in the form that `reviseScenario` takes. */
export interface Revision extends Pick<Movable, "document" | "tables"> {
  changes: Record<string, unknown>;
}

/** Amounts in a law that none of its parameters moves. */
const THRESHOLDS = ["truncateBelow", "truncateAt", "capAt", "tail"];

function wholeLaws(source: Movable): Input[] {
  const lists = claimsListsOf(source);
  return lawsIn(source.document.model, ["model"]).flatMap(({ path, law }): Input[] => {
    const list = lists.find((other) => other.path.join() === path.join());
    if (!list && !THRESHOLDS.some((key) => key in law)) return [];
    const name = amountName(path);
    const label = `${capitalized(name)}${name.endsWith("s") ? "es" : "s"}${placeOf(path)}`;
    const mean = list ? meanOf(list) : 0;
    const size = mean > 0 ? { unit: "money" as const, value: mean } : { unit: "share" as const, value: 1 };
    return [{ label, paths: [path], ...size, ofClaims: true, scalesLaw: true }];
  });
}

/** A table of events states no claim rate: that is the sum of its weights. */
function impliedRates(source: Movable): Input[] {
  return claimsListsOf(source).flatMap((list): Input[] => {
    const path = [...list.path.slice(0, -1), "claimRate"];
    if (list.path.at(-1) !== "claims" || valueAt(source.document, path) !== undefined) return [];
    const { label, unit } = BOOK_INPUTS.claimRate;
    const value = totalOf(list, (amount) => Number(keeps(list, amount)));
    return [{ label: capitalized(label) + placeOf(path), unit, paths: [path], value, ofClaims: true }];
  });
}

/**
 * All that can be moved: the model's numbers, the treaties' prices, those terms of valuation that are `needed`, and as a
 * whole each list of amounts (by its mean) and each law with a truncation, a cap or a tail (from 100%).
 */
export function inputsOf(source: Movable, names: InputNames, needed: string[]): Input[] {
  return [...numbersOf(source.document, names, needed), ...impliedRates(source), ...wholeLaws(source)];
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

function withInput(revision: Revision, input: Input, to: number): Revision {
  if (!input.scalesLaw)
    return input.paths.reduce((next, path) => withValue(next, path, statedFor(input, to)), revision);
  const [path] = input.paths;
  const { changes, tables } = scaledLaw(revision, path, to / input.value);
  return { ...withValue(revision, path, changes[path.join(".")]), tables: { ...revision.tables, ...tables } };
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

/** The scenario after some inputs have moved. A treaty's quoted price stays, and one at a loading follows the claims. */
export function moved(source: Movable, moves: { input: Input; to: number }[]): Revision {
  // A whole law is scaled last, with any of its parameters that have moved.
  const ordered = moves.toSorted((a, b) => Number(a.input.scalesLaw ?? false) - Number(b.input.scalesLaw ?? false));
  const revision = ordered.reduce((next, { input, to }) => withInput(next, input, to), unchanged(source));
  return moves.some(({ input }) => input.ofClaims) ? atChargedPremiums(revision, source) : revision;
}
