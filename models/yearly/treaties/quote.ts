// One treaty as a scenario states it, checked against the lines that it covers.

import type { Range } from "../../../src/contracts/attachment.js";
import type { Parameter } from "../../../src/contracts/strategy.js";
import type { Notes } from "../../../src/fields/notes.js";
import { requireOneWay } from "../../../src/fields/one-way.js";
import { InputError, type Path } from "../../../src/input-error.js";
import { requireClaims } from "../../../src/reinsurance/book.js";
import {
  type CoverPrice,
  checkLayerTerms,
  type ExcessOfLoss,
  type Price,
  type Treaty,
  treatyKey,
} from "../../../src/reinsurance/treaty.js";
import { boundOne, quotedButFree } from "../../../src/scenario/bound-given.js";
import { isFixed } from "../../../src/scenario/scenario.js";
import { counted, listed, quoted, rounded } from "../../../src/wording.js";
import { bookOf } from "../book.js";
import { lineNamed } from "../lines.js";
import type { Underwriter, Yearly } from "../model.js";
import { TREATY_KINDS, type TreatyKind } from "./kinds.js";
import type { TreatyDocument } from "./schema.js";

/** A treaty whose parameters may still be open. */
export interface Quote {
  document: TreatyDocument;
  /** Its parameters, and what the scenario gives for them. */
  names: string[];
  given: Record<string, number | Range>;
  price: Price;
  /** With NaN for each parameter that is searched. */
  stated: Treaty;
  treatyAt(values: Record<string, number>): Treaty;
}

/** A quota share that costs this many times its expected recoveries is more likely a slip than a quote. */
const SUSPECT_PRICE = 1.5;

export function boundsOf(name: string): Parameter {
  return /^(retention|limit)$/.test(name)
    ? { unit: "money", min: 0, max: Infinity }
    : { unit: "share", min: 0, max: 1 };
}

function coveredLines({ type, lines }: TreatyDocument, model: Yearly, path: Path): string[] | undefined {
  if (!("loss" in model) || (model.lines && !Object.values(model.lines).some((line) => "loss" in line))) {
    const cause =
      type === "excess-of-loss"
        ? "each claim, and this model has no claims. Give premium, expenses and a compound loss"
        : "the year's loss, and this model gives only its result. Give premium, expenses and loss";
    throw new InputError(`${type} covers ${cause} in place of result.`, path);
  }
  if (lines === undefined) return undefined;
  const all = model.lines;
  if (!all)
    throw new InputError("this model has one loss and no lines. Remove lines here, or state the model by its lines.", [
      ...path,
      "lines",
    ]);
  const names = [lines].flat().map((name, index) => {
    const place = [...path, "lines", ...(Array.isArray(lines) ? [index] : [])];
    const found = lineNamed(name, Object.keys(all), place);
    if ("loss" in all[found]) return found;
    throw new InputError(
      `the line ${quoted(found)} is a result, which is never reinsured. Remove it here, or give it as a loss.`,
      place,
    );
  });
  return [...new Set(names)];
}

/** The premium and the expected loss of some lines, or of all. */
function subjectOf(model: Underwriter, names?: string[]): { premium: number; mean: number } {
  if (!model.lines) return { premium: model.premium, mean: model.loss.mean };
  const subject = { premium: 0, mean: 0 };
  for (const [name, line] of Object.entries(model.lines)) {
    if (!("loss" in line) || names?.includes(name) === false) continue;
    subject.premium += line.premium;
    subject.mean += line.loss.mean;
  }
  return subject;
}

function statedPrice(document: TreatyDocument, free: string[], path: Path): Price {
  requireOneWay(
    document,
    [["loading"], ["premium"], ...(document.type === "quota-share" ? [["commission"]] : [])],
    path,
  );
  const { loading, premium, commission } = document;
  if (premium === undefined) return commission === undefined ? { loading: Number(loading) } : { commission };
  if (free.length > 0) throw quotedButFree(free, "a loading", [...path, "premium"]);
  return { premium };
}

function checkQuotaShare(
  { price, given, stated: { lines } }: Quote,
  model: Underwriter,
  path: Path,
  notes: Notes,
): void {
  const { premium, mean } = subjectOf(model, lines);
  const names = lines ? listed(lines.map(quoted), "and") : "the lines";
  if ("commission" in price && premium === 0) {
    throw new InputError(
      `a commission is a share of the ceded premium, and ${names} ${lines?.length === 1 ? "has" : "have"} no premium. Give the line its premium, add the line that holds it, or price the treaty by a premium or a loading.`,
      [...path, "commission"],
    );
  }
  const cost =
    "commission" in price
      ? premium * (1 - price.commission)
      : "premium" in price
        ? price.premium / (1 - Number(given.retained))
        : 0;
  if (!(cost > SUSPECT_PRICE * mean && mean > 0 && cost < Infinity)) return;
  notes.warnings.push({
    path,
    text: `this quota share cedes a premium of ${rounded(cost / mean, 2)} times its expected recoveries, after any commission. Check that the loss holds all the claims that the premium pays for: claims that stand under expenses, or in another line, are not recovered.`,
  });
}

function layerTerms(document: TreatyDocument, path: Path): Omit<ExcessOfLoss, "retention" | "limit" | "price"> {
  const { reinstatementPremium: cost = 0, aggregateDeductible = 0 } = document;
  const { reinstatements = Array.isArray(cost) ? cost.length : Infinity } = document;
  if (!Array.isArray(cost)) return { reinstatements, reinstatementPremium: cost, aggregateDeductible };
  if (cost.length !== reinstatements) {
    throw new InputError(
      `the list has ${counted(cost.length, "cost")}, and reinstatements is ${reinstatements}. Give one cost for each, or one number for all.`,
      [...path, "reinstatementPremium"],
    );
  }
  const reinstatementPremium = cost.reduce((sum, each) => sum + each) / cost.length;
  return { reinstatements, reinstatementPremium, reinstatementPremiums: cost, aggregateDeductible };
}

export function readQuote(document: TreatyDocument, firm: Yearly, path: Path, notes: Notes): Quote {
  const lines = coveredLines(document, firm, path);
  const model = firm as Underwriter;
  const kind: TreatyKind = TREATY_KINDS[document.type];
  const terms = Object.keys(kind.idle).filter(
    (name) => kind.covers || name !== "limit" || document.limit !== undefined,
  );
  const isShared = document.share !== undefined || document.optional;
  const names = isShared ? [...terms, "share"] : terms;
  const given: Quote["given"] = isShared ? { share: 1 } : {};
  for (const name of names.filter((stated) => document[stated] !== undefined)) {
    given[name] = boundOne(document[name] as number | Range, boundsOf(name), [...path, name], notes);
  }
  const price = statedPrice(
    document,
    terms.filter((name) => !isFixed(given[name])),
    path,
  );
  const ofLayer = layerTerms(document, path);
  if (!kind.covers) {
    requireClaims(bookOf(model), lines, path);
    checkLayerTerms({ ...ofLayer, limit: (given.limit ?? Infinity) === Infinity ? Infinity : 1 }, path);
  }
  const proportional = document.type === "quota-share";
  function treatyAt(values: Record<string, number>): Treaty {
    const { retention, limit = Infinity, share } = values;
    const placement = { ...(lines && { lines }), ...(share !== undefined && { share }) };
    if (!kind.covers) return { retention, limit, ...ofLayer, price: price as CoverPrice, ...placement };
    const subject = proportional && { proportional, subjectPremium: subjectOf(model, lines).premium };
    return { ...kind.covers(values), price, ...subject, ...placement };
  }
  const fixed = names.map((name) => [name, typeof given[name] === "number" ? given[name] : Number.NaN]);
  const quote = { document, names, given, price, treatyAt, stated: treatyAt(Object.fromEntries(fixed)) };
  if (proportional) checkQuotaShare(quote, model, path, notes);
  return quote;
}

/** The same for a treaty wherever it is listed, as optional or not. */
export function quoteKey({ document, given, stated }: Quote): string {
  const terms = Object.entries({ share: 1, ...given }).sort(([a], [b]) => (a < b ? -1 : 1));
  return `${document.type} ${treatyKey({ ...stated, lines: stated.lines?.toSorted() })} ${JSON.stringify(terms)}`;
}

/** The values of a quote whose terms are all given, at the largest share that it allows. */
export function termsOffered({ names, given }: Quote): Record<string, number> | undefined {
  const { share } = given;
  const values = typeof share === "object" ? { ...given, share: share.max ?? 1 } : given;
  return names.every((name) => isFixed(values[name])) ? (values as Record<string, number>) : undefined;
}
