/** JSON in which an infinite number is the string "Infinity" or "-Infinity", and typed arrays are lists. */
export function toJson(data: unknown, indent = 2): string {
  return JSON.stringify(
    data,
    (key, value: unknown) => {
      if (value instanceof Float64Array) return [...value];
      if (Number.isNaN(value)) throw new RangeError(`${key} is not a number`);
      return value === Infinity || value === -Infinity ? String(value) : value;
    },
    indent,
  );
}
