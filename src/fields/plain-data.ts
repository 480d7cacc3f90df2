import { InputError, type Path } from "../input-error.js";
import { checkLimit, LIMITS } from "../limits.js";
import { quoted } from "../wording.js";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A path as `--set` spells it. */
export function dotted(path: Path): string {
  return path.map((key) => (/^[\w$-]{1,60}$/.test(String(key)) ? key : quoted(String(key)))).join(".");
}

/** A copy made of records, lists and scalars alone, within the limits on depth and size. */
export function plainData(root: unknown): unknown {
  let count = 0;
  function copy(value: unknown, path: Path): unknown {
    checkLimit(++count, LIMITS.scenarioValues, "values", "Put long lists of claims in a file, and name it.");
    if (typeof value !== "object" || value === null) return value;
    checkLimit(path.length, LIMITS.scenarioDepth, "levels of nesting", "Look for a part that contains itself.");
    if (Array.isArray(value) || ArrayBuffer.isView(value)) {
      return Array.from(value as unknown[], (item, index) => copy(item, [...path, index]));
    }
    if (Object.hasOwn(value, "__proto__")) {
      throw new InputError('"__proto__" is not a key of any scenario. Remove it.', [...path, "__proto__"]);
    }
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, copy(item, [...path, key])]));
  }
  return copy(root, []);
}
