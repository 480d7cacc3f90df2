import type { Attachment, Shares } from "../contracts/attachment.js";
import type { Model } from "../contracts/model.js";
import type { Strategy, Values } from "../contracts/strategy.js";
import { list } from "../fields/fields.js";
import { attempt } from "../fields/notes.js";
import { check } from "../fields/section.js";
import { InputError, type Path } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { listed, quoted } from "../wording.js";
import { quotedButFree } from "./bound-given.js";
import { pathOf } from "./change.js";
import { entrySchema } from "./entry-schema.js";
import { labelled } from "./labels.js";
import type { EntryDocument, ReadContext } from "./model-reader.js";
import { readerOf } from "./model-reader.js";
import type { Entry, Given } from "./scenario.js";
import { isFixed } from "./scenario.js";
import { readGiven, type Stated } from "./shares.js";

/** Lets the strategy itself judge values that are all given. */
function checkPolicy(strategy: Strategy, values: Values, attachments: Attachment[], path: Path, model: Model): void {
  try {
    const policy = strategy.policy(values, model);
    for (const attachment of attachments) {
      const conflict = attachment.conflict?.(policy, strategy.name);
      if (conflict) throw new InputError(conflict, pathOf(attachment.key));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const inner = error.path ?? [];
    throw new InputError(error.message, inner[0] === "model" ? inner : [...path, ...inner]);
  }
}

/** A search would set the recommendation against a rule that nobody follows. */
function checkCurrent(parts: { parameters: object; given: Record<string, Given> }[], path: Path): void {
  const free = parts.flatMap(({ parameters, given }) =>
    Object.keys(parameters).filter((name) => !isFixed(given[name])),
  );
  if (free.length === 0) return;
  throw new InputError(
    `today's policy is not searched, so it needs a number for ${listed(free, "and")}. Give what is in force, and list the strategy again without current to search it.`,
    [...path, "current"],
  );
}

function buildEntry(document: EntryDocument, strategy: Strategy, path: Path, context: ReadContext) {
  const { model, basis, notes } = context;
  const parameters = strategy.parameters(model, basis);
  const given: Record<string, Given> = {};
  const shares: Shares = {};
  const requirement = readerOf(context.catalog, model.type).requirement?.(model);
  for (const [name, parameter] of Object.entries(parameters)) {
    if (document[name] === undefined) {
      if ("default" in parameter && parameter.default !== undefined) given[name] = parameter.default;
      continue;
    }
    const read = attempt(notes, path, () =>
      readGiven(name, document[name] as Stated, parameter, requirement, [...path, name], notes),
    );
    if (read) given[name] = read.given;
    Object.assign(shares, read?.shares);
  }
  const terms: Entry["terms"] = {};
  const free = Object.keys(parameters).filter((name) => !isFixed(given[name]));
  for (const [name, term] of Object.entries(strategy.terms ?? {})) {
    const value = (document[name] ?? term.default) as number | string | undefined;
    if (value !== undefined) terms[name] = value;
    if (value !== undefined && "quoted" in term && free.length > 0)
      throw quotedButFree(free, "a loading", [...path, name]);
  }
  const attachments = (readerOf(context.catalog, model.type).attachments ?? []).flatMap(({ key, build }) =>
    document[key] === undefined ? [] : build(document[key] as never, model, [...path, key], notes),
  );
  if (free.length === 0) {
    checkPolicy(strategy, { ...given, ...terms } as Values, attachments, path, model);
  }
  if (document.current && attachments.some(({ optional }) => optional)) {
    throw new InputError(
      "today's policy is not searched, so none of its treaties can be optional. List what is in force, and list the strategy again without current for the quotes.",
      [...path, "current"],
    );
  }
  if (document.current) checkCurrent([{ parameters, given }, ...attachments], path);
  const current = document.current ? { current: true } : {};
  const exposed: object = Object.assign({}, ...attachments.map((attachment) => attachment.exposed));
  return {
    strategy,
    label: document.label?.trim() || undefined,
    given,
    ...(Object.keys(shares).length > 0 && { shares }),
    terms,
    attachments,
    ...current,
    ...exposed,
  };
}

/** Strategies that need nothing from the scenario, and have a fixed number of parameters. */
function standardStrategies(strategies: Strategy[], { model, basis }: ReadContext): EntryDocument[] {
  return strategies
    .filter(({ terms = {} }) => Object.values(terms).every((term) => term.default !== undefined))
    .filter((strategy) => Object.values(strategy.parameters(model, basis)).every((parameter) => !("each" in parameter)))
    .map(({ name }) => ({ type: name }));
}

/** The entries of a scenario's `strategies`, their plain form, and the model as today's policy completes it; or undefined once their faults are noted. */
export function buildEntries(
  input: unknown,
  context: ReadContext,
): { entries: Entry[]; document: unknown; model: Model } | undefined {
  const { catalog, notes } = context;
  const byName = new Map(
    catalog.strategies.filter(({ models }) => models.includes(context.model.type)).map((s) => [s.name, s]),
  );
  const strategies = [...byName.values()];
  const items =
    input === undefined ? standardStrategies(strategies, context) : typeof input === "string" ? [input] : input;
  const schema = list("the strategies", entrySchema(strategies, context), 1, LIMITS.strategies);
  const document = check(schema, items, ["strategies"], notes);
  if (!document) return undefined;
  const today = document.find(({ current }) => current);
  const model = readerOf(catalog, context.model.type).calibrate?.(context.model, today, notes) ?? context.model;
  const entries = document.map((item, index) => {
    const path = ["strategies", index];
    if (item.label?.trim() && document.findIndex(({ label }) => label?.trim() === item.label?.trim()) < index) {
      notes.faults.push({ path: [...path, "label"], text: `${quoted(item.label)} is used twice. Change one label.` });
    }
    if (item.current && document.findIndex(({ current }) => current) < index) {
      const text = "an earlier strategy is current too, and only one can be today's policy. Remove one mark.";
      notes.faults.push({ path: [...path, "current"], text });
    }
    return attempt(notes, path, () => buildEntry(item, byName.get(item.type) as Strategy, path, { ...context, model }));
  });
  return entries.every((entry) => entry !== undefined) ? { entries: labelled(entries), document, model } : undefined;
}
