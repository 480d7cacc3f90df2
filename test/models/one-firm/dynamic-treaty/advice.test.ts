import { expect, test } from "vitest";
import { InputError, parseScenario, study } from "../../../../index.js";
import { expectClose } from "../../../close.js";
import { book, LEAST_RUIN, MOST_SURPLUS, resultOf, solve } from "./books.js";

const textOf = ({ findings }) => findings.map(({ text }) => text).join(" ");

test("the gains are measured against the closed forms for no cover and for the best constant share", () => {
  const { findings } = solve(book("quota-share", 0.7, LEAST_RUIN, { surplus: 5 }));
  const { values } = findings.find(({ topic }) => topic === "dynamic-treaty");
  const ruin = (share) => {
    const premium = 1.7 * share - 0.2;
    return (share / premium) * Math.exp(-5 * (1 / share - 1 / premium));
  };
  const least = Math.min(...Array.from({ length: 700 }, (_, step) => ruin(1 - step / 1000)));
  expectClose(values.noCover, ruin(1), 1e-8);
  expectClose(values.bestConstant, least, 1e-4);
  expectClose(values.gainOverConstant, least - 0.06674963, 1e-3);
});

test("for Table 2.1 in Cani (2018) the advice is to buy nothing, and the simpler strategy wins the tie", () => {
  const model = { surplus: 10, loading: 0.1, claims: { distribution: "gamma", shape: 2, rate: 0.2 } };
  const document = book("quota-share", 0.11, MOST_SURPLUS, model, { discount: 0.1 });
  const comparison = solve({ ...document, strategies: [...document.strategies, "none"] });
  expectClose(comparison.results[0].score, 182.8, 1e-4);
  expect(comparison.best).toBe(1);
  expect(textOf(comparison)).toContain("buy no reinsurance");
});

test.each([0.3, 0.5])("cover at a loading of %f, no more than the insurer's, removes all risk", (loading) => {
  const comparison = solve(book("excess-of-loss", loading, LEAST_RUIN, {}, { metrics: ["discountedSurplus"] }));
  const { metrics } = comparison.results[0];
  expect(metrics.ruinProbability.value).toBe(0);
  expectClose(metrics.discountedSurplus.value, 2 / 0.01 + (0.5 - loading) / 0.01 ** 2, 1e-12);
  expect(textOf(comparison)).toContain("Check reinsurerLoading");
});

test("no treaty saves a book that makes no profit", () => {
  const comparison = solve(book("quota-share", 0.1, LEAST_RUIN, { loading: 0 }));
  expect(comparison.results[0].score).toBe(1);
  expect(textOf(comparison)).toContain("ruin is certain");
});

test("the variance principle cannot price claims with an infinite variance", () => {
  const strategies = [{ type: "dynamic-excess-of-loss", reinsurerLoading: 0.1, premiumPrinciple: "variance" }];
  const claims = { distribution: "pareto", shape: 1.8, scale: 1 };
  expect(textOf(solve(book("", 0, LEAST_RUIN, { claims }, { strategies })))).toContain("infinite variance");
});

test.each([
  [{ maximize: "dividends" }],
  [{ minimize: "discountedSurplus" }],
  [{ maximize: { discountedSurplus: 1, ruinProbability: -100 } }],
])("the objective %j is refused, with the two that can be served", (objective) => {
  const run = () => solve(book("quota-share", 0.7, objective, {}, { metrics: ["ruinProbability"] }));
  expect(run).toThrow(InputError);
  expect(run).toThrow(/strategies\.0.*maximize: discountedSurplus.*minimize: ruinProbability/);
});

test("a negative weight on ruin is the same aim as minimizing it", () => {
  const weighted = book(
    "quota-share",
    0.7,
    { maximize: { ruinProbability: -2 } },
    {},
    { metrics: ["ruinProbability"] },
  );
  expectClose(resultOf(weighted).score, -2 * 0.2665954, 1e-4);
});

test.each([
  [{ interest: 0.02 }, /model\.interest/],
  [{ loading: undefined, premium: 3, claims: { distribution: "pareto", shape: 1, scale: 1 } }, /mean is infinite/],
])("a book with %j is refused", (model, message) => {
  expect(() => parseScenario(book("quota-share", 0.7, LEAST_RUIN, model))).toThrow(message);
});

test("the study draws the policy with finite numbers only, and marks the present surplus", () => {
  const { figures } = study(parseScenario(book("excess-of-loss", 0.65, MOST_SURPLUS)), { verify: false, paths: 200 });
  const figure = figures.find(({ id }) => id === "policy-1");
  if (figure.kind !== "lines") throw new Error("the policy is not drawn as lines");
  expect(figure.series[0].points.length).toBeGreaterThan(30);
  expect(figure.series.flatMap(({ points }) => points.flat()).every(Number.isFinite)).toBe(true);
  expect(figure.marks).toMatchObject([{ x: 2 }]);
});

test("a surplus under the policy of least ruin comes with a note that it rests on the curve's last retention", () => {
  const warningsOf = (objective) =>
    solve(book("quota-share", 0.7, objective, {}, { metrics: ["discountedSurplus"] })).results[0].warnings.join();
  expect(warningsOf(LEAST_RUIN)).toContain("last retention");
  expect(warningsOf(MOST_SURPLUS)).not.toContain("last retention");
});
