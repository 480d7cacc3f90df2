import { expect, test } from "vitest";
import { defineStrategy, evaluate, frontier, levelParameter, optimize, parseScenario } from "../../../../index.js";
import { printedParameters } from "../../../../src/study/advice/describe-action.js";
import { expectClose } from "../../../close.js";
import { book, EXPONENTIAL, list, most, resultsOf } from "./scenarios.js";

const CLIFF = [[30000, 0.1, 1], list(10004, 10004, 50000), 0.15] as const;

const numbersIn = (action: string): number[] =>
  action.match(/\d[\d,.]*\d|\d/g).map((text) => Number(text.replaceAll(",", "")));
const follow = (document: object, strategy: object) =>
  evaluate(parseScenario({ ...document, strategies: [strategy] })).results[0];

test("a barrier on a claim's size is not rounded below it", () => {
  const [result] = resultsOf(book(...CLIFF, ["barrier"]));
  expect(result.action).toBe("pay out all surplus above 10,004");
  expect(printedParameters(result)).toEqual(["level 10,004"]);
});

test("a level that was given just below a claim's size is not rounded up to it", () => {
  const document = book([30000, 0.1, 1], list(10000, 10000, 50000), 0.15, []);
  expect(numbersIn(follow(document, { type: "barrier", level: 9999.96 }).action)[0]).toBeLessThan(10000);
});

test("a lottery's probability is not rounded below the 5/6 that holds the VaR", () => {
  const loss = { ...list(1000), probabilityOfZero: 0.97 };
  const model = { type: "annual-loss", loss, loading: 0.4, reinsurerLoading: 0.3, confidence: 0.995 };
  const document = { model, costOfCapital: 0.06, strategies: ["randomized-stop-loss"] };
  const [{ action, score, parameters }] = resultsOf(document);
  const probability = numbersIn(action).at(-1) / 100;
  expectClose(parameters.probability, 5 / 6, 1e-12);
  expect(probability).toBeGreaterThan(5 / 6);
  expectClose(follow(document, { type: "randomized-stop-loss", retention: 0, probability }).score, score, 0, 5e-5);
});

test.each([60, 75, 130, 1000])("a rule with a treaty, as it is printed, keeps a lifetime of %d", (min) => {
  const reinsurance = { type: "quota-share", loading: 0.22 };
  const document = book(
    [10, 0.2, 5],
    EXPONENTIAL,
    0.05,
    [{ type: "barrier", reinsurance }],
    most("dividends", { lifetime: { min } }),
  );
  const [{ action, score }] = resultsOf(document);
  const [level, percent = 100] = numbersIn(action).reverse();
  const followed = follow(document, {
    type: "barrier",
    level,
    reinsurance: { ...reinsurance, retained: percent / 100 },
  });
  expect(followed.metrics.lifetime.value).toBeGreaterThanOrEqual(min * (1 - 1e-12));
  expectClose(followed.score, score, 5e-5);
});

test("a rule stays within the range that the scenario gives", () => {
  const [{ action }] = resultsOf(book([10, 0.2, 5], EXPONENTIAL, 0.05, [{ type: "barrier", level: { max: 9.87678 } }]));
  expect(numbersIn(action)[0]).toBeLessThanOrEqual(9.87678);
});

test("a plug-in that rounds its own numbers has them added in full", () => {
  const coarse = defineStrategy({
    name: "coarse",
    models: ["compound-poisson"],
    summary: "a barrier in thousands",
    parameters: (model, basis) => ({ level: levelParameter(model, basis) }),
    policy: ({ level }) => ({ zones: [{ from: level, payDownTo: level }] }),
    describe: ({ level }) => `keep ${Math.round(level / 1000)} thousand`,
  });
  const [{ action }] = optimize(parseScenario(book(...CLIFF, ["coarse"]), { plugins: [coarse] })).results;
  expect(action).toBe("keep 10 thousand (level 10,004)");
});

test("each point of a frontier is worth what its printed rule is", () => {
  const document = {
    ...book(...CLIFF, [{ type: "barrier", level: { max: 1e5 } }]),
    metrics: ["dividends", "lifetime"],
  };
  const [{ points }] = frontier(parseScenario(document)).curves;
  expect(points.length).toBeGreaterThan(5);
  for (const { action, metrics } of points) {
    const followed = follow(document, { type: "barrier", level: numbersIn(action)[0] });
    for (const name of document.metrics) expectClose(followed.metrics[name].value, metrics[name].value, 1e-4);
  }
});
