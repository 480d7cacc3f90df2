import { expect, test } from "vitest";
import { allSubsets, flips, fullSubsets, swaps } from "../../../src/search/subsets.js";

/** Item 2 spans items 0 and 1, item 3 stands alone, and item 4 is never allowed. */
const CONFLICTS = [0b00100, 0b00100, 0b00011, 0, 0b10000];

test("the subsets are those without a conflict, unless there are too many", () => {
  expect(allSubsets(CONFLICTS, 10).sort((a, b) => a - b)).toEqual([0, 1, 2, 3, 4, 8, 9, 10, 11, 12]);
  expect(allSubsets(CONFLICTS, 9)).toBeUndefined();
  expect(fullSubsets(CONFLICTS)).toEqual([0b1011, 0b1100]);
});

test("an item takes the place of its rivals, and two can take the place of one", () => {
  expect(flips(CONFLICTS, 0b0011)).toEqual([0b0010, 0b0001, 0b0100, 0b1011]);
  expect(new Set(swaps(CONFLICTS, 0b0100))).toEqual(new Set([0b0001, 0b0010, 0b0011, 0b1000]));
});
