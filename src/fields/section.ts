import * as z from "zod/mini";
import type { Path } from "../input-error.js";
import { fold, listed, nearest, quoted } from "../wording.js";
import { canonical, choice, described, expected, type Field, list } from "./fields.js";
import type { Notes } from "./notes.js";
import { isRecord } from "./plain-data.js";

export type Shape = Record<string, Field>;
export type Output<Of extends Shape> = z.output<z.ZodMiniObject<Of>>;

/** What to say of an unknown key, where more is known than its nearest neighbour. */
export type Hint = (key: string) => string | undefined;

/** A schema that is picked by looking at the value. Only the picked one is ever built. */
export function picked<Result>(pick: (input: unknown) => Field<Result>, spell = (input: unknown) => input) {
  return z.transform((input: unknown, context) => {
    const value = spell(input);
    const { data, error } = z.safeParse(pick(value), value);
    for (const { message, path } of error?.issues ?? []) context.issues.push({ code: "custom", message, path, input });
    return data;
  }) as Field<Result>;
}

function unknownKey(key: string, value: unknown, keys: string[], hint?: Hint): string {
  if (keys.includes(canonical(key, keys))) return `this repeats "${canonical(key, keys)}". Keep one of them.`;
  if (value === null && /^\d+%?$/.test(key)) {
    return `a comma inside { } ends a value, which leaves ${quoted(key)} on its own. Write numbers with a decimal point and no commas.`;
  }
  if (/^[^:\s]+:\S/.test(key)) return `${quoted(key)} is read as one key. Put a space after the colon.`;
  const near = nearest(key, keys);
  const choices = keys.length ? `The keys here are ${listed(keys, "and")}.` : "Remove it.";
  return `unknown key ${quoted(key)}. ${hint?.(key) ?? (near ? `Did you mean "${near}"?` : choices)}`;
}

function withCanonicalKeys(input: Record<string, unknown>, shape: Shape): Record<string, unknown> {
  const keys = Object.keys(shape);
  const result: Record<string, unknown> = {};
  for (const [typed, value] of Object.entries(input)) {
    const key = canonical(typed, keys);
    result[key !== typed && (Object.hasOwn(input, key) || Object.hasOwn(result, key)) ? typed : key] = value;
  }
  return result;
}

/** The shape behind each section, and the sections behind each variant, for the JSON Schema. */
export const SHAPES = new WeakMap<Field, Shape>();
export const VARIANTS = new WeakMap<Field, { key: string; shapes: Record<string, () => Shape> }>();

/** A set of known keys, in any case. An unknown one gets a suggestion, and a missing one its description. */
export function section<Of extends Shape>(description: string, shape: Of, hint?: Hint): Field<Output<Of>> {
  const keys = Object.keys(shape);
  const object = z.object(shape);
  const schema = z.transform((input: unknown, { issues }) => {
    const fault = (message: string, path: PropertyKey[]) => issues.push({ code: "custom", message, path, input });
    if (!isRecord(input))
      return fault(
        expected(`keys such as ${listed(keys.filter((key) => key !== "$schema").slice(0, 4), "and")}`, input),
        [],
      );
    const record = withCanonicalKeys(input, shape);
    const strangers = Object.keys(record).filter((key) => !keys.includes(key));
    for (const key of strangers) fault(unknownKey(key, record[key], keys, hint), [key]);
    const missing = keys.filter((key) => !(key in record) && !(shape[key] instanceof z.ZodMiniOptional));
    for (const key of missing.filter((key) => !strangers.some((typed) => nearest(typed, keys) === key))) {
      fault(`"${key}" is missing. Add it: ${z.globalRegistry.get(shape[key])?.description}.`, [key]);
    }
    const { data, error } = z.safeParse(object, record);
    for (const { message, path } of error?.issues ?? []) if (!missing.includes(String(path[0]))) fault(message, path);
    return data;
  }) as Field<Output<Of>>;
  SHAPES.set(schema, shape);
  return described(description, schema);
}

/** The field of each item of a `named` set, for the JSON Schema. */
export const NAMED = new WeakMap<Field, Field>();

function whyNoName(name: string, earlier: string[]): string | undefined {
  if (!/^\p{L}[\p{L}\p{M}\p{N} _&'()/+-]{0,59}$/u.test(name)) {
    return `${quoted(name)} cannot be a name. Begin with a letter, and use up to 60 letters, digits, spaces and hyphens.`;
  }
  const twin = earlier.find((other) => fold(other) === fold(name));
  return twin && `this repeats ${quoted(twin)}. Keep one of them, or rename it.`;
}

/** From one to `most` items, under names of the user's choice. `whyNot` gives the fault of a name. */
export function named<Item>(
  description: string,
  item: Field<Item>,
  most: number,
  whyNot = whyNoName,
): Field<Record<string, Item>> {
  const schema = z.transform((input: unknown, { issues }) => {
    const fault = (message: string, path: PropertyKey[]) => issues.push({ code: "custom", message, path, input });
    const names = isRecord(input) ? Object.keys(input) : [];
    if (!isRecord(input) || names.length === 0)
      return fault(expected("a name and a colon before each item", isRecord(input) ? undefined : input), []);
    if (names.length > most)
      return fault(`there are ${names.length}, and the limit is ${most}. Join the smaller ones.`, []);
    const entries = names.map((name, index) => {
      const misnamed = whyNot(name, names.slice(0, index));
      if (misnamed) fault(misnamed, [name]);
      const { data, error } = z.safeParse(item, input[name]);
      for (const { message, path } of error?.issues ?? []) fault(message, [name, ...path]);
      return [name, data];
    });
    return Object.fromEntries(entries);
  }) as Field<Record<string, Item>>;
  NAMED.set(schema, item);
  return described(description, schema);
}

/** The field of one item of a `oneOrMore`, for the JSON Schema. */
export const ITEMS = new WeakMap<Field, Field>();

/** One item, or a list of them. */
export function oneOrMore<Item>(description: string, item: Field<Item>): Field<Item | Item[]> {
  const schema = picked<Item | Item[]>((input) => (Array.isArray(input) ? list(description, item, 1) : item));
  ITEMS.set(schema, item);
  return described(description, schema);
}

/** The two forms of a `numberOrSection`, for the JSON Schema. */
export const FORMS = new WeakMap<Field, Field[]>();

/** A set of keys, or a number as its short form. */
export function numberOrSection<Keys>(short: Field<number>, long: Field<Keys>): Field<number | Keys> {
  const schema = picked<number | Keys>((input) => (isRecord(input) ? long : short));
  FORMS.set(schema, [short, long]);
  return described(z.globalRegistry.get(short)?.description ?? "", schema);
}

export type Variant<Key extends string, Shapes extends Record<string, () => Shape>> = {
  [Name in keyof Shapes]: Record<Key, Name> & Output<ReturnType<Shapes[Name]>>;
}[keyof Shapes];

/** A section whose other keys depend on the name under `key`. A bare name stands for a section with no other keys. */
export function variant<Key extends string, Shapes extends Record<string, () => Shape>>(
  description: string,
  key: Key,
  noun: string,
  shapes: Shapes,
  hint?: (key: string, name: string) => ReturnType<Hint>,
): Field<Variant<Key, Shapes>> {
  const names = Object.keys(shapes);
  const tag = { [key]: choice(`one of ${listed(names)}`, noun, names) };
  const built = new Map<string, Field>();
  const tagKey = (input: Record<string, unknown>): string =>
    Object.keys(input).find((typed) => fold(typed) === fold(key)) ?? key;
  function nameIn(input: unknown): string {
    const name = isRecord(input) && input[tagKey(input)];
    return typeof name === "string" ? canonical(name.trim(), names) : "";
  }

  function pick(input: unknown): Field {
    const name = nameIn(input);
    if (!names.includes(name)) return section(description, tag);
    if (!built.has(name))
      built.set(
        name,
        section(description, { ...tag, ...shapes[name]() }, (typed) => hint?.(typed, name)),
      );
    return built.get(name) as Field;
  }
  /** Without a known name, the other keys cannot be judged. */
  function spell(input: unknown): unknown {
    if (typeof input === "string") return { [key]: input };
    if (!isRecord(input) || names.includes(nameIn(input))) return input;
    return Object.fromEntries(Object.entries(input).filter(([typed]) => nearest(typed, [key])));
  }
  const schema = picked(pick, spell) as Field<Variant<Key, Shapes>>;
  VARIANTS.set(schema, { key, shapes });
  return described(description, schema);
}

/** The value as its schema reads it, or undefined once its faults are noted. */
export function check<Result>(schema: Field<Result>, value: unknown, at: Path, notes: Notes): Result | undefined {
  const { data, error } = z.safeParse(schema, value);
  for (const { message, path } of error?.issues ?? []) {
    notes.faults.push({ path: [...at, ...(path as Path)], text: message });
  }
  return data;
}
