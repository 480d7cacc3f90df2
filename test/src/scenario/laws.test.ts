import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate, optimize, parseScenario } from "../../../index.js";
import { tailIn } from "../../../src/distributions/laws/tail.js";
import { lawInputAt, scaledLaw, withInlineAmounts } from "../../../src/scenario/law-quantities.js";
import { reviseScenario } from "../../../src/scenario/revise.js";
import { contentsAt } from "../../../src/scenario/tables.js";
import { expectClose } from "../../close.js";
import { ALL_TREATIES } from "../../models/annual-loss/scenarios.js";
import { refusal } from "../../refusal.js";

const FILES = {
  "events.csv": "event,rate,loss\n1,0.1,10\n2,0.05,40\n3,0.01,200\n",
  "years.csv": "year,loss\n1,5\n1,7\n3,-2\n4,10\n",
  "old.csv": "year,loss\n2020,100\n2022,100\n",
};
const readFile = (file: string) => (file in FILES ? Buffer.from(FILES[file]) : readFileSync(`examples/data/${file}`));

function withLoss(loss: object, rest: object = {}) {
  const model = { type: "annual-loss", loss, premium: 1000, reinsurerLoading: 0.2, confidence: 0.99, ...rest };
  return parseScenario({ model, costOfCapital: 0.06, strategies: ALL_TREATIES }, { readFile });
}

const DANISH = { distribution: "empirical", file: "danish-fire.csv" };
const EVENTS = { distribution: "empirical", file: "events.csv", column: "loss", weightColumn: "rate" };
const ONE = { distribution: "exponential", mean: 1 };
const AT = ["model", "loss"];

test("an event loss table gives the rate of the events that it keeps", () => {
  expectClose(withLoss({ distribution: "compound", claims: EVENTS }).model.loss.mean, 1 + 2 + 2, 1e-12);
  const large = withLoss({ distribution: "compound", claims: { ...EVENTS, truncateBelow: 20, capAt: 100 } });
  expectClose(large.model.loss.mean, 2 + 1, 1e-12);
});

test("weights survive a revision, and the writing of the file into the scenario", () => {
  const scenario = withLoss({ distribution: "compound", claims: EVENTS });
  expectClose(reviseScenario(scenario, { "model.loss.dispersion": 2 }).model.loss.mean, 5, 1e-9);
  expectClose(parseScenario(withInlineAmounts(scenario)).model.loss.mean, 5, 1e-12);
});

test("a year loss table is summed by year, keeps its gains, and gains its empty years", () => {
  const { loss } = withLoss({
    distribution: "empirical",
    file: "years.csv",
    column: "loss",
    groupBy: "year",
    periods: 5,
  }).model;
  expect([[...loss.atoms.values], [...loss.atoms.weights]]).toEqual([
    [-2, 0, 10, 12],
    [0.2, 0.4, 0.2, 0.2],
  ]);
});

test("inflation indexes a file's amounts to its last year", () => {
  expectClose(withLoss({ distribution: "empirical", file: "old.csv", inflation: "10%" }).model.loss.mean, 110.5, 1e-14);
});

test("a claims file keeps its yearly counts, of the claims that the law keeps", () => {
  const counts = (claims: object) =>
    contentsAt(withLoss({ distribution: "compound", claimRate: 1, claims }).tables, [...AT, "claims"]).yearlyCounts;
  expect(counts(DANISH)[0]).toEqual({ year: 1980, count: 166 });
  expect(counts({ ...DANISH, truncateBelow: 10 }).reduce((sum, { count }) => sum + count, 0)).toBe(109);
});

// By Nelder–Mead on the likelihood of scipy.stats.genpareto.
test.each([
  [{ above: 10 }, 0.49698579, 6.9754683],
  [{ above: 10, shape: 0.3 }, 0.3, 8.0910493],
  [{ above: 10, scale: 5 }, 0.67141769, 5],
])("the tail %j is fitted as SciPy fits it", (tail, shape, scale) => {
  const fitted = tailIn(withLoss({ ...DANISH, tail, capAt: 50 }).model.loss.spec);
  expectClose(fitted.shape, shape, 1e-6);
  expectClose(fitted.scale, scale, 1e-6);
});

test("amounts that end at capAt are censored in the fit of the tail", () => {
  const values = [...withLoss(DANISH).tables["model.loss"]].map((loss) => Math.min(50, loss));
  const { loss } = withLoss({ distribution: "empirical", values, tail: { above: 10 }, capAt: 50 }).model;
  expectClose(tailIn(loss.spec).shape, 0.42286416, 1e-6);
});

test.each([
  [{ distribution: "exponential", rate: 0.1, truncateBelow: 1, truncateAt: 50, probabilityOfZero: 0.2 }],
  [{ distribution: "lognormal", meanlog: 1, sdlog: 1, tail: { above: 5, shape: 0.3, scale: 4 }, capAt: 60 }],
  [{ distribution: "generalized-pareto", shape: -0.2, scale: 3, location: 2 }],
  [{ ...DANISH, tail: { above: 10 } }],
  [
    {
      distribution: "mixture",
      components: [
        { distribution: "uniform", min: -1, max: 4, weight: 0.5 },
        { distribution: "empirical", values: [1, 9], weights: [3, 1], weight: 0.5 },
      ],
    },
  ],
  [
    {
      distribution: "sum",
      parts: [
        { distribution: "normal", mean: 5, sd: 2 },
        { distribution: "compound", claims: EVENTS },
      ],
    },
  ],
])("scaling %j scales its mean and its quantiles", (law) => {
  const scenario = withLoss(law);
  const { changes, tables } = scaledLaw(scenario, AT, 4);
  const [before, after] = [scenario.model.loss, reviseScenario(scenario, changes, tables).model.loss];
  expectClose(after.mean, 4 * before.mean, 1e-7);
  for (const level of [0.3, 0.9, 0.999]) expectClose(after.quantile(level), 4 * before.quantile(level), 1e-7);
});

test("sensitivity learns the names of a law's numbers from the law", () => {
  const { document } = withLoss({
    distribution: "lognormal",
    meanlog: 1,
    sdlog: 1,
    tail: { above: 5, shape: 0.3, scale: 4 },
  });
  expect(lawInputAt(document, [...AT, "meanlog"])).toEqual({ label: "median", unit: "money", stated: "logarithm" });
  expect(lawInputAt(document, [...AT, "tail", "shape"])).toEqual({ label: "tail shape", unit: "number" });
  expect(lawInputAt(document, ["model", "premium"])).toBeUndefined();
});

test.each([
  [{ distribution: "compound", claims: ONE }, '(model.loss.claimRate): "claimRate" is missing'],
  [{ distribution: "compound", claimRate: 1, dispersion: 0.5, claims: ONE }, "it must be at least 1"],
  [
    { distribution: "compound", claimRate: 1, claims: { distribution: "normal", mean: 1, sd: 1 } },
    "not a distribution of one claim",
  ],
  [{ distribution: "compound", claimRate: 1, claims: { distribution: "empirical", values: [-1, 2] } }, "at least 0"],
  [{ ...ONE, tail: { above: 2 } }, "give the tail's shape and scale"],
  [{ ...DANISH, tail: { above: 200 } }, "too few"],
  [{ ...DANISH, tail: { above: 300, shape: 0.5, scale: 7 } }, "no amount exceeds 300"],
  [{ distribution: "empirical", values: [1, 2], weights: [1] }, "2 amounts and 1 weight"],
  [{ distribution: "empirical", values: [1, 2], weights: [0, 0] }, "every weight is 0"],
  [{ distribution: "empirical", values: [1, 2], inflation: 0.03 }, "says how to read a file"],
  [{ ...DANISH, weights: [1] }, "name their weightColumn"],
  [{ distribution: "empirical", values: [-1, -2] }, "no year has a loss"],
])("the loss %j is refused", (loss, words) => {
  expect(refusal(() => withLoss(loss))).toContain(words);
});

test("a loading on a mean gain is refused, and dispersion points to the model that takes it", () => {
  const gain = { distribution: "normal", mean: -1, sd: 5 };
  expect(refusal(() => withLoss(gain, { premium: undefined, loading: 0.1 }))).toContain("give the premium instead");
  const model = { type: "compound-poisson", surplus: 1, loading: 0.2, claimRate: 1, claims: ONE, dispersion: 2 };
  expect(refusal(() => parseScenario({ model, discount: 0.05 }))).toContain("type: yearly");
});

test.each([
  [{ distribution: "normal", mean: -20, sd: 15 }],
  [{ distribution: "normal", mean: -50, sd: 15 }],
  [{ distribution: "empirical", file: "capital-model.csv", column: "investment" }],
])("simulation confirms the best treaties on the loss %j, which has gains", (loss) => {
  for (const { verification } of optimize(withLoss(loss), { verify: true, paths: 100_000 }).results) {
    expect(new Set(Object.values(verification).map(({ agrees }) => agrees))).toEqual(new Set([true]));
  }
});

test("a long list with a capped tail is solved as its short equivalent is", () => {
  const even = Array.from({ length: 20_000 }, (_, at) => (at + 0.5) / 5000);
  const modifiers = { tail: { above: 3, shape: 0.5, scale: 2 }, capAt: 40 };
  const [long, short] = [
    { distribution: "empirical", values: even },
    { distribution: "uniform", max: 4 },
  ].map((law) => {
    const model = {
      type: "compound-poisson",
      surplus: 20,
      premium: 35,
      claimRate: 10,
      claims: { ...law, ...modifiers },
    };
    const document = { model, discount: 0.05, strategies: [{ type: "barrier", level: 60 }], metrics: ["dividends"] };
    return evaluate(parseScenario(document)).results[0].metrics.dividends.value;
  });
  expectClose(long, short, 2e-5);
});
