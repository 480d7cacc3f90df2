import type { Range } from "../contracts/attachment.js";
import type { ListParameter, Parameter, Strategy, Term } from "../contracts/strategy.js";
import { amountOrPercent, choice, type Field, flag, list, number, optional, text } from "../fields/fields.js";
import { isRecord } from "../fields/plain-data.js";
import { picked, type Shape, section, variant } from "../fields/section.js";
import { LIMITS } from "../limits.js";
import { listed } from "../wording.js";
import type { AttachmentReader, EntryDocument, ReadContext } from "./model-reader.js";
import { ofOtherModels, readerOf, readersOf } from "./model-reader.js";
import type { Stated } from "./shares.js";
import { rangesOf } from "./shares.js";

/** The keys that every entry has beside its `type`. */
export function entryKeys(): Shape {
  return {
    label: optional(text("a name for this entry in tables and plots")),
    current: optional(flag("marks today's policy, against which the recommendation is set")),
  };
}

function fixedOrRange<Value>(value: Field<Value>): Field<Value | { min?: Value; max?: Value }> {
  let range: Field<{ min?: Value; max?: Value }> | undefined;
  return picked<Value | { min?: Value; max?: Value }>((input) => {
    if (!isRecord(input) && !Array.isArray(input)) return value;
    range ??= section("the range to search", { min: optional(value), max: optional(value) });
    return range;
  });
}

let given: Field<number | Range> | undefined;
let amount: Field<Stated> | undefined;

/** A parameter's bounds depend on the model, so they are checked afterwards. */
export function givenSchema(): Field<number | Range> {
  given ??= fixedOrRange(number("a value", { max: Infinity }));
  return given;
}

/** The same for an amount of money, which keeps a per cent sign. */
export function amountSchema(): Field<Stated> {
  amount ??= fixedOrRange(amountOrPercent("a value", { max: Infinity }));
  return amount;
}

function parameterSchema(parameter: Parameter | ListParameter): Field {
  const ranges = rangesOf(parameter);
  const one: Field = ranges.every(({ unit }) => unit.startsWith("money")) ? amountSchema() : givenSchema();
  if ("unit" in parameter) return one;
  const [min, max] = "items" in parameter ? [ranges.length, ranges.length] : [1, LIMITS.listLength];
  return picked<unknown>((input) => (Array.isArray(input) ? list("a list", one, min, max) : one));
}

export function termSchema(name: string, term: Term): Field {
  const schema =
    "choices" in term
      ? choice(`one of ${listed(term.choices)}`, `choice for ${name}`, term.choices)
      : number("a number that the search leaves fixed", {
          min: term.min,
          ...((term.max < Infinity || term.default === Infinity) && { max: term.max }),
        });
  return term.default === undefined && !("quoted" in term) ? schema : optional(schema);
}

function attachmentSchema({ key, schema, most }: AttachmentReader): Field {
  return picked<unknown>((input) =>
    most && Array.isArray(input) ? list(`the list under ${key}`, schema(), 1, most) : schema(),
  );
}

export function entrySchema(strategies: Strategy[], { catalog, model, basis }: ReadContext): Field<EntryDocument> {
  const { attachments = [] } = readerOf(catalog, model.type);
  function shapeOf(strategy: Strategy): Shape {
    const parameters = Object.entries(strategy.parameters(model, basis));
    return {
      ...Object.fromEntries(parameters.map(([name, parameter]) => [name, optional(parameterSchema(parameter))])),
      ...Object.fromEntries(Object.entries(strategy.terms ?? {}).map(([name, term]) => [name, termSchema(name, term)])),
      ...entryKeys(),
      ...Object.fromEntries(attachments.map((reader) => [reader.key, optional(attachmentSchema(reader))])),
    };
  }
  const shapes = Object.fromEntries(strategies.map((strategy) => [strategy.name, () => shapeOf(strategy)]));
  return variant("a strategy", "type", `strategy of the ${model.type} model`, shapes, (key) =>
    ofOtherModels(key, readersOf(catalog), (other) => other.attachments?.map((reader) => reader.key) ?? []),
  ) as Field<EntryDocument>;
}
