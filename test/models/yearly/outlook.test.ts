import { expect, test } from "vitest";
import { defineStrategy, evaluate, optimize, parseScenario } from "../../../index.js";
import { normalCdf } from "../../../src/numerics/special.js";
import { columnsOf } from "../../../src/study/advice/columns.js";
import { expectClose } from "../../close.js";
import { findingOf, scenarioOf, WALK } from "./firms.js";

const normal = (mean, sd) => ({ distribution: "normal", mean, sd });
const FIRM = { surplus: 300, capitalRequirement: 160, minimumCapital: 60, result: normal(28, 60) };
const limited = (metric, max, more = {}) => ({ ...more, objective: { subjectTo: { [metric]: { max } } } });
const outlookOf = (model, strategy, plugins = []) =>
  evaluate(scenarioOf(model, [strategy], { metrics: ["ownersValue"] }, plugins)).results[0].outlook;

test("the first year of the outlook is that of the normal law, in the money of that year", () => {
  const { today, projection, stresses } = outlookOf({ ...FIRM, growth: 0.03 }, { type: "barrier", level: "175%" });
  const [{ capital, solvencyRatio, requirement, dividend, breach, noDividend }] = projection.years;
  const z = (280 * 1.03 - 308) / 60;
  expect(today).toEqual({ capital: 280, solvencyRatio: 1.75 });
  expectClose(requirement, 164.8, 1e-12);
  expectClose(noDividend, normalCdf(z), 1e-9);
  expectClose(breach, normalCdf((164.8 - 308) / 60), 1e-9);
  expectClose(dividend, 60 * (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) - z * normalCdf(-z)), 1e-9);
  expectClose(capital[1], 308 - 1.644854 * 60, 0, projection.error.capital[1]);
  expectClose(solvencyRatio.at(-1), 1.75, 1e-12);
  expect(stresses.map(({ returnPeriod }) => returnPeriod)).toEqual([20, 50, 200]);
  expectClose(stresses[2].solvencyRatio, (308 - 2.575829 * 60) / 164.8, 1e-6);
});

test("a walk recovers as the first passage of a random walk says", () => {
  const { stresses, projection } = outlookOf({ ...WALK, surplus: 9 }, { type: "barrier", level: 9 });
  const { within, median } = stresses[0].recovery;
  expect(projection.method).toBe("exact");
  for (const [year, chance] of [2 / 3, 2 / 3, 2 / 3 + 4 / 27].entries()) expectClose(within[year], chance, 1e-12);
  expect(median).toBe(1);
});

test("simulated paths confirm the chain's outlook, under tax, growth and fresh capital", () => {
  const own = defineStrategy({
    name: "own",
    models: ["yearly"],
    summary: "a payout ratio",
    parameters: () => ({}),
    policy:
      () =>
      ({ surplus, profit }) =>
        Math.max(0, Math.min(0.6 * profit, surplus - 200), surplus - 340),
  });
  const model = { ...FIRM, interest: 0.02, tax: 0.25, growth: 0.02 };
  const recapitalization = { cost: 0.1, trigger: 120, target: 180, limit: 110 };
  const solved = outlookOf(model, { type: "payout-ratio", ratio: 0.6, floor: 200, level: 340, recapitalization });
  const simulated = outlookOf(model, { type: "own", recapitalization }, [own]);
  expect([solved, simulated].map(({ projection }) => projection.method)).toEqual(["numeric", "simulation"]);
  for (const pick of [({ projection }) => projection, ({ stresses }) => stresses[2].projection]) {
    const [first, second] = [solved, simulated].map(pick);
    for (const key of ["capital", "dividend", "injection", "breach", "noDividend", "ruined"]) {
      const [expected, found, error, noise] = [first.years[9], second.years[9], first.error, second.error].map((year) =>
        [year[key]].flat(),
      );
      for (const place of found.keys())
        expectClose(found[place], expected[place], 1e-9, error[place] + 4 * noise[place]);
    }
  }
  const [first, second] = [solved, simulated].map(({ stresses }) => stresses[1].recovery);
  expectClose(second.within[7], first.within[7], 0, 4 * second.error);
  expectClose(
    simulated.yearsWithoutDividend.value,
    solved.yearsWithoutDividend.value,
    0,
    4 * simulated.yearsWithoutDividend.error,
  );
});

test("a short table has no stress that is rarer than its years, and a fatal one has no sequel", () => {
  const values = [-400, ...Array.from({ length: 19 }, (_, year) => 20 + year)];
  const { stresses } = outlookOf(
    { surplus: 300, result: { distribution: "empirical", values } },
    { type: "barrier", level: 300 },
  );
  expect(stresses).toEqual([{ returnPeriod: 20, result: -400, surplus: -100 }]);
});

// The expected values from here on are those of an independent solver.
test("a firm that cannot meet its limit learns what is short, and what to do until it is rebuilt", () => {
  const model = { surplus: 230, minimumCapital: 160, result: normal(22, 45) };
  const { best, findings } = optimize(
    scenarioOf(model, ["barrier"], limited("yearlyRuinProbability", 0.005, { metrics: ["ownersValue"] })),
  );
  const [{ topic, text, values }] = findings;
  expect([best, topic]).toEqual([null, "shortfall"]);
  expectClose(values.shortfall, 56.47, 0, 0.1);
  expectClose(values.chanceWithinOneYear, normalCdf((22 - values.shortfall) / 45), 1e-9);
  expect(text).toMatch(/Pay no dividend .* within 3 years half of the time.* From then on, pay out all surplus above/);
});

test("a limit that no capital can meet is no shortfall, and a surplus below the requirement is one", () => {
  const rule = [{ type: "barrier", level: 200 }];
  expect(
    findingOf(evaluate(scenarioOf(FIRM, rule, limited("yearlyRuinProbability", 1e-4))), "shortfall"),
  ).toBeUndefined();
  expect(findingOf(evaluate(scenarioOf({ ...FIRM, surplus: 130 }, rule)), "shortfall").values.shortfall).toBe(30);
});

test("fresh capital comes with how often it is needed, and with what refusing it does to the limit", () => {
  const recapitalization = { cost: 0.3, fixedCost: 10, target: 200, trigger: 200, limit: 203 };
  const model = { surplus: 500, minimumCapital: 200, result: normal(25, 100) };
  const found = evaluate(
    scenarioOf(model, [{ type: "barrier", level: 267, recapitalization }], limited("yearlyRuinProbability", 0.005)),
  );
  const { text, values } = findingOf(found, "recapitalization");
  expect(Object.keys(found.results[0].metrics)).toContain("yearlyBreachProbability");
  expectClose(values.yearlyRuinProbability, 0.0305, 0, 0.0035);
  expect(text).toMatch(/below its minimum capital in up to 26% of years.*the limit is broken/);
});

test.each([
  ["worstYearRuinProbability", /broken later.*14\.9%.*use yearlyRuinProbability/],
  ["ruinProbabilityByHorizon", /broken later.*by year 10.*limit yearlyRuinProbability/],
])("a limit on %s that is broken after the horizon draws a warning", (metric, message) => {
  const model = { surplus: 900, minimumCapital: 200, result: normal(25, 100) };
  const rule = { type: "payout-ratio", ratio: 1.3, floor: 300, level: 900 };
  expect(evaluate(scenarioOf(model, [rule], limited(metric, 0.01))).results[0].warnings.join()).toMatch(message);
});

test("so it does in continuous time", () => {
  const model = { type: "brownian", surplus: 10, drift: 1, volatility: 2 };
  const strategies = [{ type: "affine", q: 0.2, beta: 0.5 }];
  const scenario = parseScenario({
    model,
    discount: 0.05,
    horizon: 2,
    strategies,
    ...limited("worstYearRuinProbability", 0.01),
  });
  expect(evaluate(scenario).results[0].warnings.join()).toMatch(/broken later.*with horizon: 10/);
});

test("an early ruin that is certain keeps its row", () => {
  const doomed = scenarioOf({ surplus: 55, result: { distribution: "empirical", values: [-10] } }, ["none"]);
  const about = { ruinProbability: { unit: "share" } };
  const names = columnsOf(evaluate(doomed).results, about, ["ruinProbability"]).map(({ name }) => name);
  expect(names).toEqual(["ruinWithinOneYear", "ruinWithinTenYears"]);
});

test("a firm without spare capital is wound up only if it often makes a loss", () => {
  const windsUp = (mean) =>
    evaluate(
      scenarioOf({ surplus: 400, minimumCapital: 200, result: normal(mean, 25) }, [{ type: "barrier", level: 200 }]),
    ).results[0].dueToday.windsUp;
  expect([90, 10].map(windsUp)).toEqual([false, true]);
});

test("cover that ends at the quantile lowers the requirement, and is shown to raise the chance of ruin", () => {
  const loss = { distribution: "lognormal", mean: 250, sd: 60 };
  const model = { surplus: 400, premium: 290, loss, capitalRequirement: { confidence: 0.995 }, minimumCapital: "45%" };
  const reinsurance = { type: "bounded-stop-loss", retention: 330, limit: 120, loading: 0.5 };
  const rule = { type: "barrier", level: "200%" };
  const { results } = evaluate(
    scenarioOf(model, [
      { ...rule, current: true },
      { ...rule, reinsurance },
    ]),
  );
  expect(results[1].warnings.join()).toMatch(/lower capital requirement is no sign .* rises from/);
  expect(results[0].warnings).toEqual([]);
});
