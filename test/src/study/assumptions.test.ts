import { describe, expect, test } from "vitest";
import { createCatalog } from "../../../catalog.js";
import { evaluate, optimize, parseScenario } from "../../../index.js";
import { specimenOf } from "../../../src/scenario/build.js";
import { agendaOf } from "../../../src/study/agenda.js";
import { doubtsOf } from "../../../src/study/assumptions/doubts/index.js";
import { planFoundations } from "../../../src/study/assumptions/index.js";
import { sensitivity } from "../../../src/study/sensitivity/sensitivity.js";
import { expectClose } from "../../close.js";

/** Quantiles of a Pareto law of shape 2.5, dealt out to years with these counts. */
function claimsFile(counts) {
  const years = counts.flatMap((count, year) => Array(count).fill(2010 + year));
  const rows = years.map(
    (year, at) => `${year},${((((at * 101) % years.length) + 0.5) / years.length) ** -0.4 - 0.99}`,
  );
  return Buffer.from(`year,amount\n${rows.join("\n")}`);
}
/** Both have a mean of 30. The first has a variance of 200, and the second lies on a line. */
const [DISPERSED, RISING] = [
  [20, 50, 10, 40, 40, 10, 50, 20, 30, 30, 30],
  [10, 14, 18, 22, 26, 30, 34, 38, 42, 46, 50],
];
const CLAIMS = { distribution: "empirical", file: "claims.csv", column: "amount" };

const read = (model, counts = DISPERSED, more = {}) =>
  parseScenario({ model, discount: 0.05, strategies: ["barrier"], ...more }, { readFile: () => claimsFile(counts) });
const book = (more = {}) => ({ type: "compound-poisson", surplus: 10, claimRate: 30, claims: CLAIMS, ...more });
const byYear = (premium, loss = {}) => ({
  type: "yearly",
  surplus: 10,
  premium,
  loss: { distribution: "compound", claimRate: 30, claims: CLAIMS, ...loss },
});

function foundationsOf(scenario, tested = false) {
  const comparison = optimize(scenario);
  const moves = tested ? sensitivity(scenario, { samples: 0 }, comparison) : undefined;
  return { ...planFoundations(agendaOf(scenario), comparison)(moves), chosen: comparison.results[comparison.best] };
}
const verdictOn = ({ assumptions }, name) => assumptions.find(({ topic }) => topic === name).verdict;

test.each(createCatalog().models)("$type says what it assumes, and names Poisson counts if it has them", (model) => {
  const scenario = specimenOf(model, createCatalog());
  const text = model.assumptions.stated(scenario.model, scenario).map((assumption) => assumption.text);
  expect(text.length).toBeGreaterThan(2);
  expect(text.join(" ")).not.toMatch(/undefined|NaN/);
  expect(text.join(" ").includes("Poisson")).toBe(JSON.stringify(model.specimen).includes("claimRate"));
});

describe("a list with dispersed counts and no tail, claim by claim", () => {
  const scenario = read(book({ loading: 0.3 }));
  const found = foundationsOf(scenario);
  const { premium } = scenario.model;
  const { rows, own, notes } = found.modelRisk;

  test("has its counts and its sizes put in doubt, but not its rate", () => {
    expect(verdictOn(found, "claim counts")).toEqual({ holds: false, text: expect.stringContaining("6.67 times") });
    expect([verdictOn(found, "claim rate").holds, verdictOn(found, "claim sizes").holds]).toEqual([true, false]);
  });

  test("gets under a fitted tail what a full search finds at the premium charged", () => {
    const above = Number(/above ([\d.]+)\./.exec(notes[0])[1]);
    const tailed = book({ premium, claims: { ...CLAIMS, tail: { above } } });
    const strategies = [{ type: "barrier", ...found.chosen.parameters }];
    const [kept] = evaluate(read(tailed, DISPERSED, { strategies })).results;
    expect([own, rows[1].label]).toEqual([0, "Fitted tail, Poisson counts"]);
    expectClose(rows[1].best.score, optimize(read(tailed)).results[0].score, 2e-3);
    expectClose(rows[1].kept.score, kept.score, 2e-3);
    expectClose(rows[1].kept.risk, kept.metrics.lifetime.value, 0.02);
  });

  test("has its dispersion tried year by year, against Poisson counts year by year", () => {
    const [poisson] = optimize(read(byYear(premium))).results;
    const dispersed = byYear(premium, { dispersion: 6.67 });
    const [best] = optimize(read(dispersed)).results;
    const [kept] = evaluate(
      read(dispersed, DISPERSED, { strategies: [{ type: "barrier", ...poisson.parameters }] }),
    ).results;
    expect(rows.map(({ keeps }) => keeps)).toEqual([0, 0, 2, 2]);
    expectClose(rows[2].best.score, poisson.score, 2e-3);
    expectClose(rows[3].best.score, best.score, 2e-3);
    expectClose(rows[3].kept.loss, best.score - kept.score, 0.1);
    expect(notes.at(-1)).toContain("compare those two rows only with each other");
    expect(found.doubts[0].text).toMatch(
      /^Allowing for the data's wide swings in the yearly number of claims lowers the value/,
    );
  });
});

test("a stated dispersion is held against the data's, and the model's own counts are varied", () => {
  const [low, right] = [2, 6].map((dispersion) => foundationsOf(read(byYear(27, { dispersion }))));
  expect([low, right].map((found) => verdictOn(found, "claim counts").holds)).toEqual([false, true]);
  expect(right.modelRisk.rows.map(({ label }) => label)).toEqual([
    "Observed claims, Poisson counts",
    "Observed claims, dispersed counts",
    "Fitted tail, Poisson counts",
    "Fitted tail, dispersed counts",
  ]);
  expectClose(right.modelRisk.rows[0].best.score, optimize(read(byYear(27))).results[0].score, 2e-3);
});

test("a trend that has passed the assumed rate is the first doubt, and the tornado prices it", () => {
  const { doubts } = foundationsOf(read(book({ loading: 0.3 }), RISING), true);
  expect(doubts[0].text).toMatch(/about 5\d a year.*the 30 assumed\. A 10% rise in the number of claims.*lowers/);
  expect(doubts.map(({ topic }) => topic)).not.toContain("worst-change");
});

test("a stated law has no verdict and no table of model risk", () => {
  const found = foundationsOf(read(book({ premium: 40, claims: { distribution: "exponential", mean: 1 } })));
  expect([found.modelRisk, ...found.assumptions.map(({ verdict }) => verdict)].filter(Boolean)).toEqual([]);
});

describe("the doubts", () => {
  const scenario = read(book({ premium: 40, claims: { distribution: "exponential", mean: 1 } }));
  const moved = (input, label, high) => ({ input, label, high: { best: "barrier", error: 0, ...high } });
  const doubtsUnder = (inputs, bootstrap?) =>
    doubtsOf({
      scenario,
      chosen: { label: "barrier", score: 100 },
      assumptions: [],
      sensitivity: { label: "barrier", change: 0.1, score: { value: 100 }, inputs, bootstrap },
    }).map(({ text }) => text);

  test("leave out what is known or chosen, and what costs little", () => {
    const inputs = [moved("discount", "Discount", { score: 50 }), moved("model.surplus", "Surplus", { score: 50 })];
    expect(doubtsUnder([...inputs, moved("model.expenses", "Expenses", { score: 99 })])).toEqual([]);
  });

  test("are the two gravest, and tell of a broken constraint once", () => {
    const kept = { feasible: false };
    const inputs = [
      moved("model.claimRate", "Claim rate", { score: 90, kept }),
      moved("model.expenses", "Expenses", { score: 80, kept }),
    ];
    expect(doubtsUnder(inputs, { samples: 50, wins: [{ label: "barrier", share: 0.4 }] })).toEqual([
      "A 10% rise in the expenses makes this rule break a limit and lowers the value of dividends by about 20%.",
      "The data do not settle the choice: barrier is best in only 40% of 50 other samples like them.",
    ]);
  });
});
