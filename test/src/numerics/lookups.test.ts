import { expect, test } from "vitest";
import { GuidedList } from "../../../src/numerics/guided-list.js";
import { replayable } from "../../../src/numerics/memoize.js";

test.each([[[0]], [[0, 1e-9, 1e-8, 1, 1, 2, 1e12, 2e12]], [[0, 1, Infinity, Infinity]]])(
  "a guided list finds the same places in %j as a scan",
  (entries) => {
    const list = new GuidedList(Float64Array.from(entries));
    const values = [...entries.flatMap((entry) => [0.999 * entry, entry, 1.001 * entry]), 0.5, 1e300];
    for (const value of values) expect(list.placeOf(value)).toBe(entries.findLastIndex((entry) => entry <= value));
  },
);

test("a replayable sequence works out each item once, and starts afresh after a failure", () => {
  const made: number[] = [];
  let failures = 1;
  const squares = replayable(function* () {
    for (const root of [1, 2, 3]) {
      if (root === 3 && failures-- > 0) throw new Error("interrupted");
      made.push(root);
      yield root * root;
    }
  });
  const [[first], [again, second]] = [squares, squares];
  expect([first, again, second, made]).toEqual([1, 1, 4, [1, 2]]);
  expect(() => [...squares]).toThrow("interrupted");
  expect([...squares]).toEqual([1, 4, 9]);
});
