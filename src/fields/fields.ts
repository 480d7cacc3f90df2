// The zod building blocks of a scenario. Each reads a value as people type it, and words its own faults.
import * as z from "zod/mini";
import { fold, quoted, suggestion } from "../wording.js";
import { isRecord } from "./plain-data.js";
import { typedNumber, whyNoNumber } from "./read-number.js";

export type Field<Output = unknown> = z.ZodMiniType<Output>;

export interface Bounds {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
}

export function described<Schema extends Field>(description: string, schema: Schema): Schema {
  z.globalRegistry.add(schema, { ...z.globalRegistry.get(schema), description });
  return schema;
}

export function optional<Schema extends Field>(schema: Schema) {
  return z.optional(schema);
}

/** The fault of a value of the wrong kind. */
export function expected(wanted: string, input: unknown): string {
  if (input === undefined || input === null) return `no value is given. Write ${wanted}.`;
  const found = Array.isArray(input) ? "a list" : isRecord(input) ? "a set of keys" : quoted(String(input));
  return `expected ${wanted}, but found ${found}.`;
}

function outOfBounds(value: number, { min, max, above, below }: Bounds): string {
  const sides = Object.entries({ "at least": min, above, "at most": max, below });
  const rule = sides.flatMap(([words, bound]) => (Number.isFinite(bound) ? [`${words} ${bound}`] : [])).join(" and ");
  const percent = (max ?? below) === 1 && value > 1 && value <= 100 ? ` For a percentage, write ${value}%.` : "";
  return `it must be ${rule}, but is ${value}.${percent}`;
}

/** A number within bounds. It may be infinite only where `max` is Infinity. */
export function number(description: string, bounds: Bounds = {}): Field<number> {
  function error({ input }: { input?: unknown }): string {
    if (typeof input === "string") return whyNoNumber(input);
    if (typeof input !== "number") return expected("a number", input);
    return Number.isFinite(input) ? outOfBounds(input, bounds) : `it must be a finite number, but is ${input}.`;
  }
  const checks = [
    [bounds.min, z.gte],
    [bounds.above, z.gt],
    [bounds.max, z.lte],
    [bounds.below, z.lt],
  ] as const;
  const finite = z
    .number({ error })
    .check(...checks.flatMap(([bound, check]) => (Number.isFinite(bound) ? [check(bound as number, { error })] : [])));
  const schema = bounds.max === Infinity ? z.union([finite, z.literal(Infinity)], { error }) : finite;
  return described(description, z.pipe(z.transform(typedNumber), schema));
}

/** A number with its per cent sign, such as "180%". */
export type Percent = `${number}%`;

/** The number behind a field that also keeps a per cent sign, for the JSON Schema. */
export const AMOUNTS = new WeakMap<Field, Field>();

/** An amount of money. Its per cent sign is kept, since it may be a share of another amount. */
export function amountOrPercent(description: string, bounds: Bounds = {}): Field<number | Percent> {
  const plain = number(description, bounds);
  const schema = z.transform((input: unknown, { issues }) => {
    const { data, error } = z.safeParse(plain, input);
    for (const { message } of error?.issues ?? []) issues.push({ code: "custom", message, path: [], input });
    const isPercent = typeof input === "string" && input.normalize("NFKC").trim().endsWith("%");
    return isPercent ? `${Number((100 * Number(data)).toPrecision(15))}%` : data;
  }) as Field<number | Percent>;
  AMOUNTS.set(schema, plain);
  return described(description, schema);
}

export function text(description: string): Field<string> {
  const spelled = (input: unknown): unknown =>
    ["number", "string"].includes(typeof input) ? String(input).trim() : input;
  return described(
    description,
    z.pipe(z.transform(spelled), z.string({ error: ({ input }) => expected("some text", input) })),
  );
}

export function flag(description: string): Field<boolean> {
  return described(description, z.boolean({ error: ({ input }) => expected("true or false", input) }));
}

/** The one of the names that a word spells in any case, else the word itself. */
export function canonical(word: string, names: readonly string[]): string {
  return names.includes(word) ? word : (names.find((name) => fold(name) === fold(word)) ?? word);
}

/** One of some names. `noun` says what they are, such as "risk measure". */
export function choice<const Name extends string>(description: string, noun: string, names: readonly Name[]) {
  const spelled = (input: unknown): unknown => (typeof input === "string" ? canonical(input.trim(), names) : input);
  const error = ({ input }: { input?: unknown }): string =>
    typeof input === "string"
      ? `${quoted(input)} is not a ${noun}. ${suggestion(input, names)}`
      : expected(`one of ${names.join(", ")}`, input);
  return described(description, z.pipe(z.transform(spelled), z.enum(names, { error }))) as Field<Name>;
}

export function list<Item>(description: string, item: Field<Item>, min: number, max = Infinity): Field<Item[]> {
  const size = min === max ? `exactly ${min}` : max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
  const error = ({ input }: { input?: unknown }): string =>
    Array.isArray(input)
      ? `the list must hold ${size}, but holds ${input.length}.`
      : expected('a list, as [a, b] or with "- " before each item', input);
  const lengths = [z.minLength(min, { error }), ...(max < Infinity ? [z.maxLength(max, { error })] : [])];
  return described(description, z.array(item, { error }).check(...lengths));
}
