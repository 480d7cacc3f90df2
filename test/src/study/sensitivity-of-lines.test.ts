import { deviation, mean, range, sum } from "d3";
import { expect, test } from "vitest";
import { optimize, parseScenario, sensitivity } from "../../../index.js";
import { inputControls } from "../../../reports/controls.js";
import { scenarioAfter } from "../../../reports/page/settings.js";
import { selfContained } from "../../../reports/scenario-text.js";
import { Random } from "../../../src/numerics/random.js";
import { reviseScenario } from "../../../src/scenario/revise.js";
import { contentsAt } from "../../../src/scenario/tables.js";
import { lawAssumptions } from "../../../src/study/assumptions/laws.js";
import { descriptorOf, movableOf } from "../../../src/study/descriptor.js";
import { claimsFigures } from "../../../src/study/figures/claims-figures.js";
import { samplesOf } from "../../../src/study/sensitivity/claims-lists.js";
import { nameOfInput } from "../../../src/study/sensitivity/inputs.js";
import { moved } from "../../../src/study/sensitivity/moves.js";
import { pooled, ROOM } from "../../../src/study/sensitivity/pooling.js";
import { resampled } from "../../../src/study/sensitivity/resample.js";
import { leversOf } from "../../../src/study/sensitivity/tornado.js";
import { expectClose } from "../../close.js";

const normal = (centre: number, sd: number) => ({ distribution: "normal", mean: centre, sd });
const column = (name: string, more = {}) => ({ distribution: "empirical", file: "years.csv", column: name, ...more });

function insurer(model: object, more = {}, rows: unknown[][] = []) {
  const document = {
    model: { type: "yearly", surplus: 300, ...model },
    discount: 0.08,
    strategies: [{ type: "barrier", level: 200 }],
    ...more,
  };
  return parseScenario(document, { readFile: () => new TextEncoder().encode(rows.join("\n")) });
}

const byInput = ({ inputs }, name: string) => inputs.find(({ input }) => input === name);

test("each line and correlation moves as the one normal result that they add up to", () => {
  const lines = {
    "UK motor": { loading: 0.25, loss: normal(160, 20) },
    claims: { premium: 100, loss: normal(70, 30) },
    reserves: { result: normal(0, 15) },
  };
  const correlations = [{ between: ["UK motor", "reserves"], value: 0.5 }];
  const result = sensitivity(insurer({ lines, correlations, expenses: 40 }));
  const worth = (profit: number, { motor = 20, other = 30, reserves = 15, correlation = 0.5 }) => {
    const sd = Math.sqrt(motor ** 2 + other ** 2 + reserves ** 2 + 2 * correlation * motor * reserves);
    return optimize(insurer({ result: normal(profit, sd) })).results[0].score;
  };
  for (const [name, label, expected, points] of [
    ["model.lines.UK motor.loss", "Losses, UK motor", worth(14, { motor: 22 }), 16 / 300],
    ["model.lines.claims.loss", "Losses, claims", worth(23, { other: 33 }), 7 / 300],
    ["model.lines.claims.premium", "Premium, claims", worth(40, {}), 270 / 310 - 0.9],
    ["model.lines.reserves.expectedResult", "Expected result, reserves", worth(31.5, {})],
    ["model.lines.reserves.result", "Spread of results, reserves", worth(30, { reserves: 16.5 })],
    ["model.correlations.0.value", "Correlation, UK motor and reserves", worth(30, { correlation: 0.55 })],
  ]) {
    const bar = byInput(result, name);
    expect(bar.label).toBe(label);
    expectClose(bar.high.score, expected, 2e-4);
    expect(bar.high.combinedRatio ?? 0).toBeCloseTo(points ?? 0, 10);
  }
  expect(result.findings[0].text).toContain(
    "10% rise in the losses of UK motor (5.3 points of the firm's combined ratio)",
  );
});

test("a report moves the smaller of 50 lines, their correlations and 20 quotes together", () => {
  const names = range(50).map((at) => `line ${at + 1}`);
  const lineOf = (size: number) => ({ premium: 1.2 * size, loss: { distribution: "gamma", mean: size, sd: size / 5 } });
  const lines = Object.fromEntries(names.map((name, at) => [name, lineOf(at + 1)]));
  const correlations = names.slice(1, 7).map((name) => ({ between: [names[0], name], value: 0.2 }));
  const quote = (name: string, at: number) => ({
    type: "stop-loss",
    lines: [name],
    retention: 2 * (at + 1),
    premium: 0.1 + at / 100,
    optional: true,
  });
  const strategies = [{ type: "barrier", reinsurance: names.slice(0, 20).map(quote) }];
  const scenario = insurer({ lines, correlations }, { strategies });
  const inputs = pooled(leversOf(scenario), ROOM.report);
  expect(inputs.length).toBeLessThanOrEqual(16);
  expect(inputs.map(({ label }) => label)).toEqual(expect.arrayContaining(["Losses, line 50", "Premium, line 46"]));
  const after = (name: string) =>
    moved(movableOf(scenario), [{ input: inputs.find((input) => nameOfInput(input) === name), to: 1.1 }]).document;
  const means = Object.values(after("smallerLines.loss").model.lines).map(({ loss }) => loss.mean);
  expect(sum(means)).toBeCloseTo((50 * 51) / 2 + (0.1 * 45 * 46) / 2, 8);
  expect(sum(after("quotedPrices").strategies[0].reinsurance, ({ premium }) => premium)).toBeCloseTo(1.1 * 3.9, 8);
  expect(after("correlations").model.correlations.map(({ value }) => value)).toEqual(new Array(6).fill(0.22));
});

test("the tornado says when a move makes another programme the best", () => {
  // A stop-loss with these recoveries, 6 × 0.25, is bought for any price below them by owners who run no risk of ruin.
  const loss = { distribution: "empirical", values: [4, 4, 4, 16] };
  const reinsurance = [{ type: "stop-loss", retention: 10, premium: 1.45, optional: true, label: "cover" }];
  const scenario = insurer({ premium: 20, loss }, { strategies: [{ type: "barrier", level: 200, reinsurance }] });
  const result = sensitivity(scenario);
  const { low, high } = byInput(result, "strategies.0.reinsurance.0.premium");
  expect([low.programme, high.programme]).toEqual([undefined, 'without "cover"']);
  expect(result.findings.at(-1).text).toContain("Another choice of quotes does better after");
});

/** In year y, event 1 costs y in fire and 100 y in storm, and an even year has a second storm of 0.5. */
const EVENTS = [
  ["year", "event", "line", "loss", "chance"],
  ...range(1, 41).flatMap((year) => {
    const row = (event: number, line: string, loss: number) => [year, event, line, loss, year > 30 ? 0.01 : 0.7 / 30];
    return [row(1, "fire", year), row(1, "storm", 100 * year), ...(year % 2 ? [] : [row(2, "storm", 0.5)])];
  }),
];

function eventLines(more = {}) {
  const loss = (line: string) => column("loss", { where: { line }, groupBy: "year", eventColumn: "event", ...more });
  return { fire: { premium: 3000, loss: loss("fire") }, storm: { loss: loss("storm") } };
}

test("a resample holds whole years, the same for all lines, each copy with its own claims", () => {
  const scenario = insurer({ lines: eventLines() }, {}, EVENTS);
  const { changes, tables } = resampled(movableOf(scenario), samplesOf(scenario), new Random("1"));
  const again = reviseScenario(scenario, changes, tables);
  const [fire, storm] = ["fire", "storm"].map((name) => contentsAt(again.tables, ["model", "lines", name, "loss"]));
  expect(new Set(fire.amounts).size).toBeLessThan(35);
  expect(fire.amounts).toHaveLength(40);
  fire.amounts.forEach((year, at) => {
    const own = ({ rows }, key: string) => [...rows[key].filter((_, row) => rows.years[row] === at)];
    expect(storm.amounts[at]).toBe(100 * year + (year % 2 ? 0 : 0.5));
    expect([own(fire, "amounts"), own(storm, "amounts")]).toEqual([
      [year],
      year % 2 ? [100 * year] : [100 * year, 0.5],
    ]);
    expect(own(storm, "events")[0]).toBe(own(fire, "events")[0]);
  });
});

test("weighted years keep their weights, so the mean scatters as a ratio estimate does", () => {
  const scenario = insurer({ lines: eventLines({ weightColumn: "chance" }) }, {}, EVENTS);
  const [source, lists] = [movableOf(scenario), samplesOf(scenario)];
  const means = range(600).map((draw) => {
    const { tables } = resampled(source, lists, new Random("1", draw));
    const { amounts, weights } = contentsAt(tables, ["model", "lines", "fire", "loss"]);
    return sum(amounts, (amount, at) => amount * weights[at]) / sum(weights);
  });
  const [years, chanceOf] = [range(1, 41), (year: number) => (year > 30 ? 0.01 : 0.7 / 30) / 0.8];
  const expected = sum(years, (year) => year * chanceOf(year));
  expectClose(mean(means), expected, 0.015);
  expectClose(deviation(means), Math.sqrt(sum(years, (year) => (chanceOf(year) * (year - expected)) ** 2)), 0.1);
});

test("the worst years of a table are cut with their claims, so a layer that takes them leaves nothing to warn of", () => {
  const rows = [["year", "event", "loss"], ...range(1, 61).map((year) => [year, 1, year > 57 ? 900 : 10 + year / 2])];
  const loss = column("loss", { groupBy: "year", eventColumn: "event" });
  const reinsurance = { type: "excess-of-loss", retention: 30, premium: 20 };
  const strategies = [
    { type: "barrier", level: 200, label: "bare" },
    { type: "barrier", level: 200, label: "covered", reinsurance },
  ];
  const [bare, covered] = optimize(insurer({ premium: 80, loss }, { strategies }, rows)).results;
  expect(bare.warnings.join()).toContain("rests on the 5 worst of the 60 years");
  expect(covered.warnings.join()).not.toContain("would take");
});

const YEARS = [["motor", "reserves"], ...range(30).map((at) => [50 + at, (at % 7) - 2])];
const LISTED = { motor: { premium: 90, loss: column("motor") }, reserves: { result: column("reserves") } };

test("a saved what-if keeps the move of a result that stays in its file", () => {
  const scenario = insurer({ lines: LISTED }, {}, YEARS);
  const controls = inputControls(movableOf(scenario), descriptorOf(scenario).inputs, []);
  const change = (id: string, factor: number) => {
    const control = controls.find((other) => other.id === `model-lines-reserves-${id}`);
    return { ...control, to: factor * control.value };
  };
  const changes = [change("expectedResult", -6), change("result", 9)];
  const [shown, saved] = [false, true].map((isSaved) => scenarioAfter({ ...movableOf(scenario), isSaved }, changes));
  const read = insurer(selfContained(saved.document, saved.tables).model, {}, YEARS);
  const computed = reviseScenario(scenario, { model: shown.document.model }, shown.tables);
  expectClose(optimize(read).results[0].score, optimize(computed).results[0].score, 2e-4);
});

test("the assumptions name each line once, with the dependence that is stated and the independence that is not", () => {
  const compound = (claimRate: number) => ({
    distribution: "compound",
    claimRate,
    claims: { distribution: "exponential", mean: 2 },
  });
  const lines = {
    ...LISTED,
    fire: { loss: compound(1) },
    hail: { loss: compound(2) },
    claims: { result: normal(1, 2) },
  };
  const scenario = insurer({ lines, correlations: [{ between: ["fire", "claims"], value: 0.3 }] }, {}, YEARS);
  const assumptions = lawAssumptions(scenario);
  expect(assumptions.map(({ topic, place = "" }) => topic + place)).toEqual([
    "listed years, motor and reserves",
    "claim counts, fire and hail",
    "claim rate, fire and hail",
    "claim sizes, fire and hail",
    "yearly result, claims",
    "dependence",
  ]);
  expect(assumptions[0].verdict.holds).toBe(false);
  expect(assumptions.at(-1).text).toMatch(
    /motor and reserves go together.*0\.3 for fire and claims.*independent.*with hail/,
  );
  expect(claimsFigures(scenario)).toEqual([]);
});
