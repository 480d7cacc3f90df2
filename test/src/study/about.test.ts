import { expect, test } from "vitest";
import { aboutInWords, oddsInWords } from "../../../src/study/about.js";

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

test.each([
  [0.005, 0, "1 in 200"],
  [0.0137, 1e-5, "1 in 73"],
  [0.18, 0, "1 in 6"],
  [0.48, 0, "48%"],
  [0.999, 0, "over 99%"],
  [0, 0, "none"],
  [0, 0.0005, "under 1 in 1,000"],
  [1e-9, 0, "under 1 in 100,000"],
])("a chance of %d with an error of %d reads %s", (value, error, words) => {
  expect(oddsInWords({ value, error })).toBe(words);
});
