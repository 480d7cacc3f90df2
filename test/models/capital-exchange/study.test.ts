import { expect, test } from "vitest";
import { evaluate, optimize, parseScenario } from "../../../index.js";
import { groupAnalysis } from "../../../models/capital-exchange/analysis/index.js";
import { analysisContextOf } from "../../../src/study/analysis-context.js";
import { studyContextOf } from "../../../src/study/context.js";
import { expectClose } from "../../close.js";
import { findingOf, group, paperFirm } from "../firms.js";

const UNEQUAL = [
  paperFirm(4),
  { surplus: 6, premium: 4, claimRate: 2, claims: { distribution: "exponential", mean: 1.5 } },
];
const BOTH = ["barrier", "capital-exchange"];

function paperScenario(level, surpluses = [0, 0], rest = {}) {
  return parseScenario(group(surpluses.map(paperFirm), [{ type: "capital-exchange", levels: [5, level] }], rest));
}

function figuresOf(scenario) {
  const { results, best } = evaluate(scenario);
  const figures = groupAnalysis.figures(analysisContextOf(studyContextOf(scenario), results, best));
  return Object.fromEntries(figures.map((figure) => [figure.id, figure]));
}

test("the group's best barriers cost one firm dividends, until each must pay as much as alone", () => {
  const free = optimize(parseScenario(group(UNEQUAL, BOTH, { discount: 0.05 })));
  expect(findingOf(free, "who-gains").text).toMatch(
    /Firm 2 pays less than alone\..*dividends2: \{ minShareOfAlone: 1 \}/,
  );

  const subjectTo = { dividends1: { minShareOfAlone: 1 }, dividends2: { minShareOfAlone: 1 } };
  const fair = optimize(
    parseScenario(group(UNEQUAL, BOTH, { discount: 0.05, objective: { maximize: "dividends", subjectTo } })),
  );
  const [alone, together] = fair.results;
  expect([alone.feasible, together.feasible, fair.best]).toEqual([true, true, 1]);
  expect(together.metrics.dividends1.value).toBeGreaterThan(alone.metrics.dividends1.value);
  expectClose(together.metrics.dividends2.value, alone.metrics.dividends2.value, 1e-4);
  expect(together.score).toBeLessThan(free.results[1].score);
  expect(findingOf(fair, "agreement").text).toMatch(/^Enter the agreement/);
  expect(findingOf(fair, "who-gains").text).toMatch(/No firm pays less than alone/);
});

test("the verdict follows the objective", () => {
  const verdict = (maximize) =>
    findingOf(evaluate(paperScenario(20, [5, 10], { objective: { maximize } })), "agreement");
  expect(verdict("dividends1").text).toMatch(/^Do not enter .* at the same barriers/);
  expect([verdict("dividends1").values.enter, verdict("lifetime").values.enter]).toEqual([0, 1]);
});

test("a weight on lifetime has no best barriers, and one on discounted lifetime raises them", () => {
  const free = { type: "capital-exchange", levels: [{ min: 0 }, 8] };
  const best = (maximize) => optimize(parseScenario(group(UNEQUAL, [free], { objective: { maximize } })));
  expect(best("lifetime").recommendation).toMatch(/no maximum/);
  const [plain, weighted] = [{ dividends: 1 }, { dividends: 1, discountedLifetime: 2 }].map(
    (weights) => best(weights).results[0].parameters.levels,
  );
  expect(weighted[0]).toBeGreaterThan(1.1 * plain[0]);
});

// The shares were found by collocation and confirmed by simulation. The printed Figures 6 and 11 show losses.
test.each([
  [1, 1],
  [5, 0.59],
  [20, 0.03],
])("with a partner's barrier of %i, firm 1 gains dividends on a share %f of the map", (level, share) => {
  const figures = figuresOf(paperScenario(level));
  const gaining = (id) => figures[id].values.flat().filter((gain) => gain > 0).length / 21 ** 2;
  expectClose(gaining("gain-dividends-1"), share, 0, 0.02);
  expect(gaining("gain-lifetime-group")).toBe(1);
  expect(gaining("gain-dividends-group") === 1).toBe(level < 20);
});

test("the region where the agreement pays uses the objective's weight on lifetime", () => {
  const figures = figuresOf(paperScenario(20, [0, 0], { objective: { maximize: { dividends: 0.8, lifetime: 0.2 } } }));
  const at = (id) => figures[id].values[10][5];
  expectClose(at("agreement-group"), at("gain-dividends-group") + at("gain-lifetime-group") / 4, 1e-12);
});

test("on the sample path, the group keeps all its premiums until it is full", () => {
  const [first, second] = figuresOf(paperScenario(20, [5, 10]))["sample-path"].series.map(({ points }) => points);
  const [time, surplus] = second[1];
  expect(first[1]).toEqual([time, 5]);
  expectClose(surplus, 10 + 12 * time, 1e-12);
});
