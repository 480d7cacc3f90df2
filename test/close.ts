import { expect } from "vitest";

/** Asserts that a number lies within a relative and an absolute distance of another. */
export function expectClose(found, expected, relative, absolute = 0) {
  if (!Number.isFinite(expected)) return expect(found).toBe(expected);
  expect(Math.abs(found - expected), `${found} against ${expected}`).toBeLessThanOrEqual(
    Math.max(absolute, relative * Math.abs(expected)),
  );
}
