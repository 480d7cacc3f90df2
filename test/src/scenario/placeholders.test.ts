import { expect, test } from "vitest";
import { parseScenario } from "../../../index.js";

const TEXT = `# The values marked REPLACE are made up.
title: "a # REPLACE in quotes"
model:
  type: compound-poisson
  surplus: 10 # REPLACE: the capital today
  loading: 20% # REPLACE
  claimRate: 1
  # claimRate: 2 # REPLACE
  claims: { distribution: exponential, mean: 3 } # do not replace
discount: 5%
strategies:
  - type: barrier
    reinsurance: { type: excess-of-loss, loading: 50% } # REPLACE: the margin
`;
const marked = (set = [], text = TEXT) => parseScenario(text, { set }).placeholders;

test("a comment that says REPLACE marks the value on its line, and brings one warning", () => {
  expect(marked()).toEqual(["model.surplus", "model.loading", "strategies.0.reinsurance"]);
  expect(parseScenario(TEXT, { name: "motor.yaml" }).warnings).toEqual([
    expect.stringMatching(/^motor.yaml: .*REPLACE: model.surplus, model.loading and strategies.0.reinsurance are/),
  ]);
});

test("a setting clears the mark of its key, of a key around it, and of the key that it replaces", () => {
  const set = ["model.Surplus=20", "model.premium=4", "strategies.0.reinsurance.loading=0.3"];
  expect(marked(set.slice(0, 1))).toEqual(["model.loading", "strategies.0.reinsurance"]);
  expect(parseScenario(TEXT, { set }).warnings).toEqual([]);
});

test("a comment of its own may name the key, across two lines too", () => {
  const text = `# REPLACE\n# capAt by your limit.\n${TEXT.replace(/ # REPLACE.*(?<!")$/gm, "").replace("mean: 3", "mean: 3, capAt: 90")}`;
  expect(marked([], text)).toEqual(["model.claims.capAt"]);
});
