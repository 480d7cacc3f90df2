// What is wrong, if anything, with the parameters, terms and starts that a user's strategy declares.
import type { Unit } from "../contracts/metric.js";
import { described } from "../contracts/policy-shape.js";
import type { ListParameter, Parameter } from "../contracts/strategy.js";
import { isRecord } from "../fields/plain-data.js";
import { listed, nearest, quoted } from "../wording.js";

export type Declared = Record<string, Parameter | ListParameter>;

const UNITS: unknown[] = [
  "money",
  "money a year",
  "money-years",
  "years",
  "a year",
  "share",
  "number",
] satisfies Unit[];
const KEYS: (keyof Parameter)[] = ["unit", "min", "max", "scale", "far", "landmarks", "plotted"];
/** These are sound too, but are never suggested. */
const RARE_KEYS: (keyof Parameter)[] = ["default", "why", "kinks", "smallKinks", "capital"];

const isNumber = (value: unknown): value is number => typeof value === "number" && !Number.isNaN(value);

function firstFault<Item>(items: [string, Item][], faultOf: (item: Item) => string | undefined): string | undefined {
  for (const [name, item] of items) {
    const fault = faultOf(item);
    if (fault) return `${quoted(name)} ${fault}`;
  }
  return undefined;
}

/** The ranges of a parameter: its own, or those of a list's places. */
export function rangesOf(parameter: Parameter | ListParameter): Parameter[] {
  const { items, each }: { items?: Parameter[]; each?: Parameter } = Object(parameter);
  return Array.isArray(items) ? items : [each ?? (parameter as Parameter)];
}

function rangeFault(range: unknown): string | undefined {
  if (!isRecord(range)) return `must be { unit, min, max }, but is ${described(range)}.`;
  const { unit, min, max, scale = 0, far = Infinity, landmarks = [] } = range;
  for (const key of Object.keys(range)) {
    if ([...KEYS, ...RARE_KEYS].includes(key as keyof Parameter)) continue;
    const near = nearest(
      key,
      KEYS.filter((known) => !(known in range)),
    );
    if (near) return `has the unknown key ${quoted(key)}. Did you mean "${near}"?`;
  }
  if (!UNITS.includes(unit)) return `has ${described(unit)} as its unit. Choose from ${listed(UNITS.map(String))}.`;
  if (!Number.isFinite(min)) return `must have a finite min, not ${described(min)}.`;
  if (!isNumber(max)) return `must have a number or Infinity as its max, not ${described(max)}.`;
  if (!(isNumber(scale) && scale >= 0 && scale < Infinity))
    return `must have a positive scale, not ${described(scale)}.`;
  if (!isNumber(far) || (max === Infinity && far < Number(min)))
    return `must have a far above its min, not ${described(far)}.`;
  return Array.isArray(landmarks) && landmarks.every(isNumber) ? undefined : "must have numbers as its landmarks.";
}

export function parametersFault(declared: Declared): string | undefined {
  if (!isRecord(declared) || declared instanceof Promise)
    return `it returned ${described(declared)}. Return the parameters by name, as in () => ({ level: { unit, min, max } }).`;
  return firstFault(Object.entries(declared), (parameter) => rangesOf(parameter).map(rangeFault).find(Boolean));
}

export function emptyRangeFault(declared: Declared): string | undefined {
  return firstFault(Object.entries(declared), (parameter) => {
    const empty = rangesOf(parameter).find(({ min, max }) => min > max);
    return empty && `has a min of ${empty.min}, above its max of ${empty.max}.`;
  });
}

export function termsFault(terms: object = {}): string | undefined {
  return firstFault(Object.entries(terms), (term: unknown) => {
    const { choices, min, max, default: usual } = Object(term);
    const valid = Array.isArray(choices)
      ? choices.length > 0 && (usual === undefined || choices.includes(usual))
      : isNumber(min) && isNumber(max) && min <= max && (usual === undefined || (usual >= min && usual <= max));
    return valid ? undefined : "must be { min, max } or { choices }, with any default among its values.";
  });
}

export function startsFault(starts: unknown): string | undefined {
  if (!Array.isArray(starts) || !starts.every(isRecord))
    return "it must return a list of values by name, such as [{ level: 5 }].";
  return firstFault(starts.flatMap(Object.entries), (value) =>
    [value].flat().some(Number.isNaN) ? "is NaN." : undefined,
  );
}
