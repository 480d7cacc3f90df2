import { expect, test } from "vitest";
import { expectClose } from "../../close.js";
import { BOOK, metricsOf, WALK } from "./firms.js";

const RUIN = "yearlyRuinProbability";
const BREACH = "yearlyBreachProbability";
const FIRM = { surplus: 900, minimumCapital: 200, result: { distribution: "normal", mean: 25, sd: 100 } };
const RESCUED = {
  type: "barrier",
  level: 300,
  recapitalization: { cost: 0.1, fixedCost: 2, trigger: 200, target: 200, limit: 250 },
};
const ruinOf = (model, strategy, options = {}) => metricsOf(model, strategy, [RUIN], options)[RUIN];
const walk = (surplus, weights) => ({ surplus, result: { ...WALK.result, weights } });

// The values are those of an independent solver, by collocation.
test.each([
  ["late", FIRM, { type: "payout-ratio", ratio: 1.3, floor: 300, level: 900 }, RUIN, 0.1493298],
  ["in the limit", FIRM, { type: "barrier", level: 600 }, RUIN, 0.013799],
  ["early", { ...FIRM, surplus: 400 }, { type: "barrier", level: 800 }, RUIN, 0.03326969],
  ["after fresh capital", FIRM, RESCUED, RUIN, 0.000921977],
  ["before fresh capital", FIRM, RESCUED, BREACH, 0.2070975],
])("the worst year comes %s", (_, model, strategy, name, expected) => {
  expectClose(metricsOf(model, strategy, [name])[name].value, expected, 3e-4);
  const { value, error } = metricsOf(model, strategy, [name], { method: "simulation" })[name];
  expect(Math.abs(value - expected)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.3 * expected);
});

/** The worst of many years of a walk by ±1, by the plain recursion. */
function worstOfWalk(start, down, top, years) {
  let law = Array.from({ length: top + 1 }, (_, state) => Number(state === start));
  let worst = 0;
  for (let year = 0; year < years; year++) {
    worst = Math.max(worst, (down * law[0]) / law.reduce((sum, mass) => sum + mass));
    const last = law;
    law = last.map((_, state) => down * (last[state + 1] ?? 0) + (1 - down) * (last[state - 1] ?? 0));
    law[top] += (1 - down) * last[top];
  }
  return worst;
}

test("a fair walk under a high barrier has its worst year after thousands", () => {
  const { value, method } = ruinOf(walk(60, [1, 1]), { type: "barrier", level: 60 });
  expect(method).toBe("exact");
  expectClose(value, worstOfWalk(60, 0.5, 60, 12_000), 1e-6);
});

test("a walk without a top can be ruined only in every other year", () => {
  expectClose(ruinOf(walk(5, [3, 2]), { type: "none" }).value, worstOfWalk(5, 0.6, 410, 400), 1e-6);
});

test.each([
  ["a list", { distribution: "empirical", values: [-10, -11] }],
  ["a law with a density", { distribution: "uniform", min: -12, max: -9 }],
])("ruin that is certain but late is caught on %s", (_, result) => {
  expect(ruinOf({ surplus: 700, result }, { type: "none" }).value).toBe(1);
  expect(ruinOf({ surplus: 700, result }, { type: "none" }, { method: "simulation", paths: 320 }).value).toBeCloseTo(1);
});

test("a firm that is ruined at once has both chances at 1, and still an expected result", () => {
  const metrics = metricsOf({ ...FIRM, surplus: 100 }, { type: "none" }, [RUIN, BREACH, "expectedResult"]);
  expect([RUIN, BREACH, "expectedResult"].map((name) => metrics[name].value)).toEqual([1, 1, 25]);
});

test("a quota share takes its loading from the expected result", () => {
  const strategy = { type: "none", reinsurance: { type: "quota-share", retained: 0.6, loading: 0.4 } };
  const expected = 6 * Math.exp(2 + 1.1 ** 2 / 2) * (0.3 - 0.4 * 0.4);
  expectClose(metricsOf(BOOK, strategy, ["expectedResult"]).expectedResult.value, expected, 1e-6);
  const { value, error } = metricsOf(BOOK, strategy, ["expectedResult"], {
    method: "simulation",
    paths: 20_000,
  }).expectedResult;
  expect(Math.abs(value - expected)).toBeLessThan(4 * error);
});
