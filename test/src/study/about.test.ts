import { expect, test } from "vitest";
import { aboutInWords, supportedDigits } from "../../../src/study/about.js";

test.each([
  [317.9, "years", "about 320 years"],
  [2066.4, "money", "about 2,100 DKK"],
  [0.04871, "share", "about 4.9%"],
  [0.99964, "share", "about 99.964%"],
  [1 - 1e-9, "share", "over 99.999%"],
  [3e-9, "share", "under 0.001%"],
  [1, "share", "100%"],
  [4e12, "years", "over 1 million years"],
  [Infinity, "years", "unlimited"],
])("%d in %s reads %s", (value, unit, words) => {
  expect(aboutInWords(value, unit, { currency: "DKK" })).toBe(words);
});

test("a figure keeps the digits that its doubt leaves, from two to four", () => {
  expect([1100, 30, 3, 0].map((doubt) => supportedDigits(2066.4, doubt))).toEqual([2, 3, 4, 4]);
});
