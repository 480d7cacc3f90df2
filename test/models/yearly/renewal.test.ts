import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { evaluate, frontier, optimize, parseScenario, sensitivity } from "../../../index.js";
import { drawRenewal } from "../../../scripts/accuracy/renewals.js";
import { createSearcher } from "../../../src/study/optimize/searcher.js";
import { expectClose } from "../../close.js";
import { refusal } from "../../refusal.js";
import { findingOf, scenarioOf } from "./firms.js";

const claims = { distribution: "exponential", mean: 10 };
const FIRM = { surplus: 90, minimumCapital: 10, premium: 52, loss: { distribution: "compound", claimRate: 4, claims } };
const layer = (retention, limit, premium, more = {}) => ({
  type: "excess-of-loss",
  retention,
  limit,
  premium,
  ...more,
});
const optional = (treaty) => ({ ...treaty, optional: true });
const barrier = (reinsurance, more = {}) => ({ type: "barrier", ...(reinsurance.length && { reinsurance }), ...more });
const limited = (max) => ({ objective: { maximize: "ownersValue", subjectTo: { yearlyRuinProbability: { max } } } });
const best = (strategy, more = {}) => optimize(scenarioOf(FIRM, [strategy], { metrics: ["ownersValue"], ...more }));
/** Of a programme that is not chosen among others. */
function scoreOf(reinsurance, more = {}) {
  const scenario = scenarioOf(FIRM, [barrier(reinsurance)], { metrics: ["ownersValue"], ...more });
  return createSearcher(scenario).search(scenario.entries[0]).score;
}
const rowOf = ({ quotes }, label) => quotes.find((quote) => quote.label === label);

/** The third spans the first two. */
const QUOTES = [layer(10, 10, 12), layer(20, 30, 5.6), layer(10, 40, 17)];
const PROGRAMMES = [[], [0], [1], [0, 1], [2]].map((places) => places.map((place) => QUOTES[place]));

test.each([{}, limited(0.01)])("the best programme, and the next, are those found by trying each: %j", (aim) => {
  const scores = PROGRAMMES.map((programme) => scoreOf(programme, aim)).sort((a, b) => b - a);
  const [{ score, renewal }] = best(barrier(QUOTES.map(optional)), aim).results;
  expectClose(score, scores[0], 1e-4);
  expect(renewal).toMatchObject({ tried: 5, exhaustive: true });
  expect(renewal.nextBest.length).toBe(3);
  for (const [place, next] of renewal.nextBest.entries()) expectClose(next.score, scores[place + 1], 1e-4);
});

test("at its break-even price, a quote ties with the best programme without it, whether it is bought or not", () => {
  const comparison = best(barrier(QUOTES.map(optional)));
  expect(comparison.quotes.map(({ verdict }) => verdict)).toEqual(["buy", "decline", "decline"]);
  for (const { treaty, breakEvenPrice, price, verdict } of comparison.quotes) {
    const quote = QUOTES[treaty];
    const repriced = (one) => (one === quote ? { ...one, premium: breakEvenPrice } : one);
    const bestOf = (holds) =>
      Math.max(...PROGRAMMES.filter((own) => own.includes(quote) === holds).map((own) => scoreOf(own.map(repriced))));
    expectClose(bestOf(true), bestOf(false), 1e-3);
    expect(breakEvenPrice > price).toBe(verdict === "buy");
  }
});

test("the other treaty is searched afresh when one is dropped", () => {
  const share = { type: "quota-share", loading: 0.2 };
  const aim = limited(0.005);
  const { breakEvenPrice } = rowOf(best(barrier([layer(20, 30, 5.6), share]), aim), "30 xs 20");
  expectClose(scoreOf([layer(20, 30, breakEvenPrice), share], aim), scoreOf([share], aim), 1e-3);
});

test("where the limit needs a treaty, it is set against the best other strategy", () => {
  const thin = { type: "barrier", level: 60 };
  const [cover, aim] = [layer(5, 200, 27), limited(0.002)];
  const withCover = (premium) => ({ ...thin, reinsurance: { ...cover, premium } });
  expect(best(withCover(27), aim).quotes[0].breakEvenPrice).toBe(Infinity);
  const rival = barrier([{ type: "quota-share", retained: 0.5, loading: 0.3 }]);
  const { quotes, results } = optimize(scenarioOf(FIRM, [withCover(27), rival], aim));
  expect(results[1].feasible).toBe(true);
  expect(quotes[0].breakEvenPrice).toBeLessThan(40);
  expect(best(withCover(0.99 * quotes[0].breakEvenPrice), aim).results[0].score).toBeGreaterThan(results[1].score);
});

test("a treaty in two strategies is one row, with its verdict against today's policy", () => {
  const today = barrier(QUOTES.slice(0, 2), { level: 120, current: true });
  const comparison = optimize(scenarioOf(FIRM, [today, barrier(QUOTES.map(optional))]));
  const verdicts = Object.fromEntries(comparison.quotes.map(({ label, verdict }) => [label, verdict]));
  expect(verdicts).toEqual({ "10 xs 10": "drop", "30 xs 20": "keep", "40 xs 10": "decline" });
  const findings = comparison.findings.filter(({ topic }) => topic === "treaty");
  expect(findings.map(({ values }) => values.price)).toEqual([12, 5.6, 17]);
});

test("a treaty that the recommendation must hold, though it is too dear, says so", () => {
  const [{ verdict, price, breakEvenPrice, note }] = best(barrier([layer(10, 10, 15)])).quotes;
  expect([verdict, breakEvenPrice < price]).toEqual(["buy", true]);
  expect(note).toMatch(/Mark it optional/);
});

test("optional quotes may have open terms or a range of share, beside a treaty that is firm", () => {
  const firm = layer(40, 100, 1);
  const open = { type: "stop-loss", loading: 0.3 };
  const partly = layer(10, 10, 14, { share: { max: 0.5 } });
  const comparison = best(barrier([firm, optional(open), optional(partly), optional(layer(30, 30, 0.1))]));
  expectClose(comparison.results[0].score, scoreOf([firm, open]), 2e-4);
  expect(rowOf(comparison, "10 xs 10")).toMatchObject({ verdict: "decline", price: 7 });
  expect(rowOf(comparison, "30 xs 30").verdict).toBe("decline");
});

test("the chances of being hit and used up follow from the counts", () => {
  // Every claim fills the layer, so the sum in it counts the claims, which are Poisson.
  const loss = { distribution: "compound", claimRate: 0.5, claims: { distribution: "empirical", values: [30] } };
  const chances = (terms) => {
    const strategy = barrier([layer(10, 15, 5, terms)], { level: 90 });
    return evaluate(scenarioOf({ surplus: 90, premium: 25, loss }, [strategy])).quotes[0];
  };
  const atLeast = [1, 1 - Math.exp(-0.5), 1 - 1.5 * Math.exp(-0.5), 1 - 1.625 * Math.exp(-0.5)];
  const [plain, deductible] = [{ reinstatements: 1 }, { reinstatements: 1, aggregateDeductible: 15 }].map(chances);
  expectClose(plain.chanceHit, atLeast[1], 1e-9);
  expectClose(plain.chanceUsedUp, atLeast[2], 1e-6);
  expectClose(deductible.chanceHit, atLeast[2], 1e-6);
  expectClose(deductible.chanceUsedUp, atLeast[3], 1e-6);
  expect(chances({}).chanceUsedUp).toBeUndefined();
});

test("a stop-loss on a table has its years' chances and relief, and a warning where those years are few", () => {
  const values = Array.from({ length: 100 }, (_, year) => year + 1);
  const model = {
    surplus: 150,
    premium: 70,
    loss: { distribution: "empirical", values },
    capitalRequirement: { confidence: 0.95 },
  };
  const cover = { type: "bounded-stop-loss", retention: 90, limit: 8, premium: 1 };
  const { quotes, warnings } = evaluate(scenarioOf(model, [barrier([cover], { level: 100 })]));
  expectClose(quotes[0].chanceHit, 0.1, 1e-9);
  expectClose(quotes[0].chanceUsedUp, 0.03, 1e-9);
  // The 95th year's loss falls from 95 to 90, at a price of 1.
  expectClose(quotes[0].capitalRelief, 4, 1e-9);
  expect(warnings.join()).toMatch(/pays in 10 years, so its merit rests on a few years/);
});

function renewalOn(years, revise = (document) => document) {
  const { document, files } = drawRenewal(seedrandom("test"), years, 3, "free");
  return parseScenario(revise(document), { readFile: (name) => new TextEncoder().encode(files[name]) });
}

test("the error of a gap between programmes is that of a mean over the table's years", () => {
  const quote = { ...layer(30, 50, 0), lines: ["storm"], premium: undefined, loading: 0.5, optional: true };
  const errorOn = (years) =>
    optimize(renewalOn(years, (document) => ({ ...document, strategies: [barrier([quote])] }))).results[0].renewal
      .nextBest[0].error;
  // Sixteen times the years leave a quarter of the error, and each error is known to a fifth.
  const ratio = errorOn(1000) / errorOn(16_000);
  expect(ratio).toBeGreaterThan(2);
  expect(ratio).toBeLessThan(8);
});

test("two quotes that differ by less than the error cannot be told apart", () => {
  const twins = [layer(20, 30, 5.6, { label: "A" }), layer(20, 30, 5.600001, { label: "B" })];
  expect(findingOf(best(barrier(twins.map(optional))), "programmes").text).toMatch(
    /cannot be told apart from the one with "[AB]" in place of/,
  );
  expect(findingOf(best(barrier(QUOTES.map(optional))), "programmes").text).toMatch(/all 5 programmes.*The next best/);
});

test("the frontier and the tornado change the programme", () => {
  const scenario = scenarioOf(FIRM, [barrier([optional(layer(20, 30, 6.2))])], { metrics: ["ownersValue"] });
  const [{ points }] = frontier(scenario).curves;
  const [free] = optimize(scenario).results;
  expectClose(points[0].metrics.ownersValue.value, free.score, 1e-4);
  const alone = [[], [layer(20, 30, 6.2)]].flatMap(
    (own) => frontier(scenarioOf(FIRM, [barrier(own)])).curves[0].points,
  );
  for (const { metrics } of points) {
    const safer = alone.filter((other) => other.metrics.lifetime.value >= metrics.lifetime.value);
    expect(Math.max(...safer.map((other) => other.metrics.ownersValue.value))).toBeLessThan(
      1.002 * metrics.ownersValue.value,
    );
  }
  const moved = JSON.stringify(sensitivity(scenario, { change: 0.3, samples: 0 }).inputs);
  expect(moved).toMatch(/"share":0/);
  expect(moved).toMatch(/"share":1/);
});

test("evaluate, and today's policy, refuse optional quotes", () => {
  const fixed = barrier([optional(QUOTES[0])], { level: 100 });
  expect(refusal(() => evaluate(scenarioOf(FIRM, [fixed])))).toMatch(
    /does not choose among optional quotes. Run optimize/,
  );
  expect(refusal(() => scenarioOf(FIRM, [{ ...fixed, current: true }]))).toMatch(
    /none of its treaties can be optional/,
  );
});
