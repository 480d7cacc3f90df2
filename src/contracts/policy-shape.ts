import { isRecord } from "../fields/plain-data.js";
import { InputError } from "../input-error.js";
import { listed, nearest, quoted } from "../wording.js";

/** The form of a value: a kind, a choice of words, a list of one form, an object's keys, or a form picked by the value. */
export type PolicyShape =
  | "number"
  | "optional number"
  | "boolean"
  | Set<string>
  | [PolicyShape]
  | { [key: string]: PolicyShape }
  | ((value: unknown) => PolicyShape);

/** A policy with the wrong keys or kinds of value. Unlike a number out of its range, it is wrong at any parameters. */
export class MalformedPolicy extends InputError {
  constructor(
    message: string,
    /** The form is right, but a number is NaN. */
    readonly notANumber = false,
  ) {
    super(message);
  }
}

/** What a user's code gave, for a message. */
export function described(value: unknown): string {
  if (typeof value === "string") return `the text ${quoted(value)}`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise, as from an async function";
  return isRecord(value) ? "an object" : String(value);
}

function wrongKind(place: string, kind: string, value: unknown): MalformedPolicy {
  return new MalformedPolicy(`${place} must be ${kind}, but is ${described(value)}.`, Number.isNaN(value));
}

function checkKeys(value: unknown, shape: Record<string, PolicyShape>, place: string): void {
  const keys = Object.keys(shape);
  if (!isRecord(value) || value instanceof Promise) throw wrongKind(place, `{ ${keys.join(", ")} }`, value);
  const unknown = Object.keys(value).find((key) => !Object.hasOwn(shape, key));
  if (unknown !== undefined) {
    const near = nearest(unknown, keys);
    const remedy = near ? `Did you mean "${near}"?` : `Its keys are ${listed(keys, "and")}.`;
    throw new MalformedPolicy(`${place} has the unknown key ${quoted(unknown)}. ${remedy}`);
  }
  const absent = keys.find((key) => !(key in value) && shape[key] !== "optional number");
  if (absent) throw new MalformedPolicy(`${place} must be { ${keys.join(", ")} }, but has no ${absent}.`);
  for (const key of keys) checkShape(value[key], shape[key], `${place}.${key}`);
}

/** Throws a `MalformedPolicy` that names the first place at which a policy departs from its form. */
export function checkShape(value: unknown, shape: PolicyShape, place = "policy"): void {
  if (typeof shape === "function") checkShape(value, shape(value), place);
  else if (shape === "boolean") {
    if (typeof value !== "boolean") throw wrongKind(place, "true or false", value);
  } else if (typeof shape === "string") {
    if (value === undefined && shape === "optional number") return;
    if (typeof value !== "number" || Number.isNaN(value)) throw wrongKind(place, "a number", value);
  } else if (shape instanceof Set) {
    if (!shape.has(value as string)) throw wrongKind(place, listed([...shape].map(quoted)), value);
  } else if (Array.isArray(shape)) {
    if (!Array.isArray(value)) throw wrongKind(place, "a list", value);
    for (const [index, item] of value.entries()) checkShape(item, shape[0], `${place}[${index}]`);
  } else checkKeys(value, shape, place);
}
