import type { Basis } from "../contracts/basis.js";
import type { Model } from "../contracts/model.js";
import type { Parameter, Strategy, Values } from "../contracts/strategy.js";
import { list } from "../fields/fields.js";
import { attempt, type Notes } from "../fields/notes.js";
import { check } from "../fields/section.js";
import { InputError, type Path } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { quoted } from "../wording.js";
import { boundGiven, boundOne } from "./bound-given.js";
import { requireFiniteMean } from "./build-model.js";
import type { Catalog } from "./catalog.js";
import { type EntryDocument, entrySchema, type TreatyDocument } from "./entry-schema.js";
import { labelled } from "./labels.js";
import type { Entry, Given } from "./scenario.js";

interface Context {
  model: Model;
  basis: Basis;
  catalog: Catalog;
  notes: Notes;
}

function buildTreaty(document: TreatyDocument, path: Path, { model, notes }: Context): Entry["reinsurance"] {
  const { type, loading, premiumPrinciple: principle = "expected-value" } = document;
  if ("claims" in model) requireFiniteMean(model.claims, "the price of reinsurance", ["model", "claims"]);
  const [key, parameter]: ["retained" | "retention", Parameter] =
    type === "quota-share"
      ? ["retained", { unit: "share", min: 0, max: 1 }]
      : ["retention", { unit: "money", min: 0, max: Infinity }];
  const given = document[key];
  const treaty = { type, loading, principle };
  return given === undefined ? { treaty } : { treaty, given: boundOne(given, parameter, [...path, key], notes) };
}

function isFixed(given: Given | undefined): boolean {
  return typeof given === "number" || (Array.isArray(given) && given.every(isFixed));
}

/** Lets the strategy itself judge values that are all given. */
function checkPolicy(strategy: Strategy, values: Values, reinsured: boolean, path: Path, model: Model): void {
  try {
    if (!("treaty" in strategy.policy(values, model)) || !reinsured) return;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const inner = error.path ?? [];
    throw new InputError(error.message, inner[0] === "model" ? inner : [...path, ...inner]);
  }
  throw new InputError(`${strategy.name} is a treaty itself. Remove reinsurance.`, [...path, "reinsurance"]);
}

function buildEntry(document: EntryDocument, strategy: Strategy, path: Path, context: Context) {
  const { model, basis, notes } = context;
  const parameters = strategy.parameters(model, basis);
  const given: Record<string, Given> = {};
  for (const [name, parameter] of Object.entries(parameters)) {
    if (document[name] === undefined) continue;
    const bounded = attempt(notes, path, () => boundGiven(document[name] as Given, parameter, [...path, name], notes));
    if (bounded !== undefined) given[name] = bounded;
  }
  const terms = Object.fromEntries(
    Object.entries(strategy.terms ?? {}).map(([name, term]) => [name, document[name] ?? term.default]),
  ) as Entry["terms"];
  const reinsurance = document.reinsurance && buildTreaty(document.reinsurance, [...path, "reinsurance"], context);
  if (Object.keys(parameters).every((name) => isFixed(given[name]))) {
    checkPolicy(strategy, { ...given, ...terms } as Values, reinsurance !== undefined, path, model);
  }
  return { strategy, label: document.label?.trim() || undefined, given, terms, ...(reinsurance && { reinsurance }) };
}

/** Strategies that need nothing from the scenario, and have a fixed number of parameters. */
function standardStrategies(strategies: Strategy[], { model, basis }: Context): EntryDocument[] {
  return strategies
    .filter(({ terms = {} }) => Object.values(terms).every((term) => term.default !== undefined))
    .filter((strategy) => Object.values(strategy.parameters(model, basis)).every((parameter) => !("each" in parameter)))
    .map(({ name }) => ({ type: name }));
}

/** The entries of a scenario's `strategies` beside their plain form, or undefined once their faults are noted. */
export function buildEntries(input: unknown, context: Context): { entries: Entry[]; document: unknown } | undefined {
  const { model, basis, catalog, notes } = context;
  const byName = new Map(
    catalog.strategies.filter(({ models }) => models.includes(model.type)).map((s) => [s.name, s]),
  );
  const strategies = [...byName.values()];
  const items =
    input === undefined ? standardStrategies(strategies, context) : typeof input === "string" ? [input] : input;
  const schema = list("the strategies", entrySchema(strategies, model, basis), 1, LIMITS.strategies);
  const document = check(schema, items, ["strategies"], notes);
  if (!document) return undefined;
  const entries = document.map((item, index) => {
    const path = ["strategies", index];
    if (item.label?.trim() && document.findIndex(({ label }) => label?.trim() === item.label?.trim()) < index) {
      notes.faults.push({ path: [...path, "label"], text: `${quoted(item.label)} is used twice. Change one label.` });
    }
    return attempt(notes, path, () => buildEntry(item, byName.get(item.type) as Strategy, path, context));
  });
  return entries.every((entry) => entry !== undefined) ? { entries: labelled(entries), document } : undefined;
}
