/** The values of a finding are named by its topic, and which findings arise is no promise. */
const OPEN = /findings\[\]\.values$/;

/** Every key of a JSON value, as a dotted path with the kind of value that it holds. A list's places are `[]`. */
export function keyPaths(value: unknown, path = ""): string[] {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => keyPaths(item, `${path}[]`)))];
  if (value === null || OPEN.test(path)) return [];
  if (typeof value !== "object") return [`${path}: ${/^-?Infinity$/.test(String(value)) ? "number" : typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => keyPaths(inner, path ? `${path}.${key}` : key));
}
