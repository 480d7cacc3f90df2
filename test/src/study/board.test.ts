import { expect, test } from "vitest";
import { createCatalog } from "../../../catalog.js";
import { evaluate, optimize, parseScenario } from "../../../index.js";
import { inMillions } from "../../../reports/paper/text.js";
import { gainInWords } from "../../../reports/paper/words.js";
import { reinsuranceSheet } from "../../../reports/tables/quotes.js";
import { buildScenario } from "../../../src/scenario/build.js";
import { agendaOf } from "../../../src/study/agenda.js";
import { planBoard } from "../../../src/study/board/board.js";
import { frontier } from "../../../src/study/frontier/frontier.js";
import { compare } from "../../../src/study/optimize/optimize.js";

const normal = (mean, sd) => ({ distribution: "normal", mean, sd });
const FIRM = { type: "yearly", surplus: 300, minimumCapital: 100, result: normal(30, 45) };
const LIMITED = { maximize: "ownersValue", subjectTo: { yearlyRuinProbability: { max: 0.005 } } };

/** The board's part of a study, without the rest. */
function decided(document) {
  const agenda = agendaOf(buildScenario({ discount: 0.08, ...document }, { catalog: createCatalog() }));
  const comparison = compare(agenda);
  const { metrics } = agenda.context.scenario.catalog.models.find(({ type }) => type === document.model.type);
  return { comparison, board: planBoard(agenda, comparison)(), metrics, objective: { weights: { ownersValue: 1 } } };
}

const scored = (document, ...strategies) =>
  evaluate(parseScenario({ discount: 0.08, ...document, strategies })).results;

test("the round level and the ends of its range keep the limit and 1% of the best, and the next ones out do not", () => {
  const document = { model: FIRM, objective: LIMITED };
  const { comparison, board } = decided({ ...document, strategies: ["barrier"] });
  const [{ low, high }] = board.leeway;
  const level = board.adopted.parameters.level;
  expect([Number.isInteger(level), low <= level, level <= high]).toEqual([true, true, true]);
  const results = scored(
    document,
    ...[level, low, high, low - 10, high + 10].map((at) => ({ type: "barrier", level: at })),
  );
  const isGood = ({ feasible, score }) => feasible && score >= 0.99 * comparison.results[0].score;
  expect(results.map(isGood)).toEqual([true, true, true, false, false]);
  expect(board.adopted.score).toBeCloseTo(results[0].score, 6);
  expect(board.headline).toContain(`Pay ${300 - level} now`);
});

test("under a requirement the round level is a solvency ratio, and a line's share of a bad year is its covariance", () => {
  const lines = {
    motor: { premium: 130, loss: { distribution: "gamma", mean: 100, sd: 1 } },
    reserves: { result: normal(0, 30) },
    investments: { result: normal(0, 40) },
  };
  const model = { type: "yearly", surplus: 300, capitalRequirement: 97, minimumCapital: 40, lines };
  const objective = { maximize: "ownersValue", subjectTo: { yearlyBreachProbability: { max: 0.05 } } };
  const found = decided({ model, objective, strategies: ["barrier"] });
  const ratio = Number(/hold solvency at (\d+)%\./.exec(found.board.headline)[1]);
  expect(found.board.adopted.metrics.solvencyRatio.value).toBeCloseTo(ratio / 100, 9);
  const [investments, reserves, , whole] = reinsuranceSheet(found).tables[2].rows.map((row) => row[1].value);
  expect(Math.abs(investments - 0.64) + Math.abs(reserves - 0.36)).toBeLessThan(0.03);
  expect(whole).toBeCloseTo(2.5758 * 50, 0);
});

test("the headline and the terminal say that the only treaty goes", () => {
  const model = { type: "yearly", surplus: 300, premium: 280, loss: { distribution: "gamma", mean: 250, sd: 40 } };
  const reinsurance = { type: "stop-loss", retention: 330, premium: 12, label: "dear cover" };
  const { comparison, board } = decided({
    model,
    strategies: [{ type: "barrier", level: 300, current: true, reinsurance }, "barrier"],
  });
  expect(board.headline).toMatch(/^Pay \d+ now, .* Drop all reinsurance\.$/);
  expect(comparison.recommendation).toContain('Drop all reinsurance: "dear cover".');

  const book = {
    type: "compound-poisson",
    surplus: 10,
    premium: 3.5,
    claimRate: 1,
    claims: { distribution: "exponential", mean: 3 },
  };
  const today = {
    type: "barrier",
    level: 10,
    current: true,
    reinsurance: { type: "quota-share", retained: 0.8, loading: 0.4 },
  };
  const { recommendation } = optimize(parseScenario({ model: book, discount: 0.05, strategies: [today, "barrier"] }));
  expect(recommendation).toContain("End today's reinsurance.");
});

test("a lower barrier gains only by risk, and a dear treaty's price is gained without any", () => {
  const plain = decided({ model: FIRM, strategies: [{ type: "barrier", level: 280, current: true }, "barrier"] });
  expect(plain.board.gain.atTodaysRisk).toBeLessThan(0.005 * plain.board.gain.total);
  expect(gainInWords(plain, plain.board)[1]).toMatch(/^All of it comes from taking more risk/);

  const model = { type: "yearly", surplus: 300, premium: 280, loss: { distribution: "gamma", mean: 250, sd: 40 } };
  const reinsurance = { type: "stop-loss", retention: 600, premium: 5 };
  const { board } = decided({
    model,
    strategies: [{ type: "barrier", level: 200, current: true, reinsurance }, "barrier"],
  });
  const [bare] = scored({ model }, { type: "barrier", level: 200 });
  expect(board.gain.atTodaysRisk).toBeGreaterThan(bare.score - board.today.score);
  expect(board.gain.atTodaysRisk).toBeLessThan(board.gain.total);
});

test("a policy without a top hoards, and the special dividend gains what is said", () => {
  const model = { ...FIRM, minimumCapital: 160, interest: 0.03, result: normal(16, 20) };
  const today = { type: "payout-ratio", ratio: 0.6, floor: 240 };
  const found = decided({ model, strategies: [{ ...today, level: Infinity, current: true }, "barrier"] });
  const { top, gain } = found.board.gain.hoard;
  const [topped] = scored({ model }, { ...today, level: top });
  expect(gain / (topped.score - found.board.today.score)).toBeCloseTo(1, 2);
  expect(gainInWords(found, found.board).join(" ")).toContain("hoards capital for ever");
});

test("a board hears of the recommended strategy as this policy, and nothing of a rival's", () => {
  const strategies = ["barrier", { type: "barrier", label: "backed", recapitalization: { cost: 0.1 } }];
  const won = decided({ model: FIRM, strategies });
  expect(won.board.reasons.map(({ text }) => text)).toEqual([
    expect.stringMatching(/^Under this policy, the firm falls/),
  ]);
  expect(won.board.headline).toMatch(
    /^Pay \d+ now, and from then on pay out .*\. Call on the owners after a bad year\.$/,
  );
  const lost = decided({ model: FIRM, strategies: strategies.with(1, { ...strategies[1], level: 900 }) });
  expect(lost.comparison.findings.find(({ topic }) => topic === "recapitalization").about).toBe("backed");
  expect(lost.board.reasons).toEqual([]);
});

test("the policy has its place on the trade-off, though the scenario shows no lifetime", () => {
  const document = { model: FIRM, metrics: ["ownersValue"] };
  const { board } = decided({ ...document, strategies: ["barrier"] });
  const [{ metrics }] = scored({ model: FIRM }, { type: "barrier", level: board.adopted.parameters.level });
  expect(board.adopted.metrics.lifetime.value / metrics.lifetime.value).toBeCloseTo(1, 3);
});

test.each([
  ["Pay 87,000,000 EUR now.", "Pay 87 million EUR now."],
  ["above 213,450,001, or −1,250,000,000.", "above 213.450001 million, or −1.25 billion."],
  ["1 in 100,000 and 1,234,567.5", "1 in 100,000 and 1,234,567.5"],
])("%s reads %s", (text, read) => {
  expect(inMillions(text)).toBe(read);
});

test("a frontier on a table stops where it rests on five of its years", () => {
  const values = Array.from({ length: 1000 }, (_, year) => 80 + 50 * Math.log((year + 0.5) / 1000));
  const model = { ...FIRM, surplus: 2000, result: { distribution: "empirical", values } };
  const [{ points }] = frontier(parseScenario({ model, discount: 0.08, strategies: ["barrier"] }), {
    sparse: true,
  }).curves;
  expect(points.at(-1).metrics.lifetime.value / 200).toBeCloseTo(1, 1);
});
