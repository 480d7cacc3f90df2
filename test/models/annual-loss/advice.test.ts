import { expect, test } from "vitest";
import { type Comparison, evaluate, optimize, study } from "../../../index.js";
import { expectClose } from "../../close.js";
import { ALL_TREATIES, annual, compoundOf } from "./scenarios.js";

const EXPONENTIAL = { distribution: "exponential", mean: 100 };
const UNIFORM = { distribution: "uniform", max: 5 };

function about({ findings }: Comparison, topic: string) {
  return findings.filter((finding) => finding.topic === topic);
}

test("when cover is too dear, every treaty says to buy no reinsurance", () => {
  const comparison = optimize(annual(EXPONENTIAL, ALL_TREATIES, { reinsurerLoading: 1.5 }));
  expect(comparison.recommendation).toMatch(/^Buy no reinsurance/);
  expect(comparison.results.map(({ action }) => action)).toEqual(new Array(5).fill("buy no reinsurance"));
  expect(about(comparison, "no-cover")[0].text).toContain("150%");
  expect(about(comparison, "tail")).toEqual([]);
});

test("when every listed treaty loses to no cover, the advice says so", () => {
  const comparison = evaluate(annual(EXPONENTIAL, [{ type: "stop-loss", retention: 5 }], { reinsurerLoading: 0.5 }));
  expect(about(comparison, "no-cover")[0].text).toMatch(/^Better still, buy no reinsurance/);
});

test("a winning lottery is shown with its retained TVaR, even when only profit is asked for", () => {
  const comparison = optimize(annual(UNIFORM, ALL_TREATIES, {}, { metrics: ["profit"] }));
  const { retention } = comparison.results[2].parameters as Record<string, number>;
  const [{ text, values }] = about(comparison, "tail");
  expect(text).toMatch(
    /randomized-stop-loss over a full stop-loss rests on VaR ignoring the worst years.*average 4\.289/,
  );
  // The uncovered years are spread evenly above the retention.
  expectClose(values?.retainedTvar, (retention + 5) / 2, 1e-9);
});

test("no blind spot is claimed under TVaR or for a plain stop-loss", () => {
  expect(about(optimize(annual(UNIFORM, ALL_TREATIES, { riskMeasure: "tvar" })), "tail")).toEqual([]);
  expect(about(optimize(annual(UNIFORM, [{ type: "stop-loss" }])), "tail")).toEqual([]);
});

test("at the loading that the advice names, the treaty breaks even", () => {
  const strategies = [{ type: "none" }, { type: "stop-loss", retention: 150 }];
  const reinsurerLoading = about(evaluate(annual(EXPONENTIAL, strategies)), "gain")[0].values?.breakEvenLoading;
  const [bare, covered] = evaluate(annual(EXPONENTIAL, strategies, { reinsurerLoading })).results;
  expectClose(covered.score, bare.score, 1e-10);
});

function numbersIn(data: unknown): number[] {
  if (typeof data === "number") return [data];
  return typeof data === "object" && data ? Object.values(data).flatMap(numbersIn) : [];
}

test.each([
  EXPONENTIAL,
  { distribution: "empirical", values: [5] },
  { ...EXPONENTIAL, probabilityOfZero: 0.99 },
  compoundOf(2500, { distribution: "gamma", shape: 2, scale: 2 }),
])("the study of %j has each plot once, with finite numbers that do not beat the optimum", (loss) => {
  const { figures, comparison } = study(annual(loss, ALL_TREATIES.slice(0, 3)), { verify: false });
  const ids = figures.map(({ id }) => id);
  expect(ids).toEqual(["retained-loss", "parameters-3", "reinsurer-loading"]);
  expect(numbersIn(figures).every(Number.isFinite)).toBe(true);
  const [bare, , lottery] = comparison.results.map(({ score }) => score);
  const highest = Math.max(...numbersIn(figures[1].kind === "map" && figures[1].values));
  expect(highest).toBeLessThanOrEqual(lottery - bare + 1e-6 * Math.abs(bare));
  expect(highest).toBeGreaterThanOrEqual(0.97 * (lottery - bare));
});
