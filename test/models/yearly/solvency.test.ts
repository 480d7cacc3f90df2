import { expect, test } from "vitest";
import { capitalParameter, defineStrategy, evaluate, optimize, parseScenario } from "../../../index.js";
import { ceilingOf } from "../../../models/yearly/solver/ceiling.js";
import { reviseScenario } from "../../../src/scenario/revise.js";
import { createSearcher } from "../../../src/study/optimize/searcher.js";
import { expectClose } from "../../close.js";
import { BOOK, metricsOf, scenarioOf } from "./firms.js";

const FIRM = {
  surplus: 300,
  capitalRequirement: 160,
  minimumCapital: 60,
  result: { distribution: "normal", mean: 28, sd: 60 },
};
const WHOLE = { ...FIRM, interest: 0.03, tax: { rate: 0.25, lossRelief: 0.6 }, growth: 0.03 };
const MODELLED = {
  surplus: 300,
  premium: 400,
  expenses: 120,
  loss: { distribution: "gamma", shape: 25, scale: 10 },
  capitalRequirement: { confidence: 0.995 },
  minimumCapital: "45%",
};
const QUOTA = { type: "quota-share", retained: 0.7, commission: 0.35 };
/** The requirement of `MODELLED` without and with `QUOTA`, from a table of χ² with 50 degrees of freedom. */
const [GROSS, NET] = [5 * 79.48998 - 280, 0.7 * 5 * 79.48998 - 202];
const RESCUE = { cost: 0.15, fixedCost: 3, trigger: "100%", target: "125%", limit: 150 };
const VALUES = ["ownersValue", "discountedSurplus", "discountedLifetime", "ruinTransform", "yearlyBreachProbability"];

test.each([
  ["growth", WHOLE, { type: "payout-ratio", ratio: 0.6, floor: "120%", level: "200%" }],
  ["no top", WHOLE, { type: "affine", q: 0.08, beta: 5 }],
  ["shrinking", { ...WHOLE, growth: -0.04 }, { type: "barrier", level: "150%", recapitalization: RESCUE }],
])("under tax and %s, the simulator confirms the solver", (_, model, strategy) => {
  const solved = metricsOf(model, strategy, VALUES);
  const simulated = metricsOf(model, strategy, VALUES, { method: "simulation", paths: 8000 });
  for (const name of VALUES)
    expect(Math.abs(solved[name].value - simulated[name].value), name).toBeLessThan(4 * simulated[name].error);
});

test("a sure profit under tax and growth has Gordon's value, on the exact chain", () => {
  const model = {
    surplus: 100,
    tax: "25%",
    growth: "3%",
    interest: 0.02,
    result: { distribution: "empirical", values: [20] },
  };
  const { ownersValue } = metricsOf(model, { type: "barrier", level: 100 }, ["ownersValue"]);
  expect(ownersValue.method).toBe("exact");
  expectClose(ownersValue.value, (0.75 * (20 + 100 * Math.expm1(0.02)) - 3) / (Math.exp(0.08) - 1.03), 1e-10);
});

test("a plug-in takes a level in per cent, and keeps its control variates under tax and growth", () => {
  const plugin = defineStrategy({
    name: "own",
    models: ["yearly"],
    summary: "a barrier",
    parameters: (model) => ({ top: capitalParameter(model) }),
    policy:
      ({ top }) =>
      ({ surplus }) =>
        surplus - top,
  });
  const { value, error, method } = metricsOf(WHOLE, { type: "own", top: "175%" }, ["ownersValue"], {}, [
    plugin,
  ]).ownersValue;
  expect(method).toBe("simulation");
  const solved = metricsOf(WHOLE, { type: "barrier", level: 280 }, ["ownersValue"]).ownersValue;
  expect(Math.abs(value - solved.value)).toBeLessThan(4 * error);
});

test.each([
  ["dividends", { type: "barrier" }],
  ["fresh capital", { type: "barrier", recapitalization: { cost: 0.15, fixedCost: 3 } }],
])("the ceiling over all rules for %s meets the best barrier", (_, strategy) => {
  const scenario = scenarioOf({ ...WHOLE, capitalRequirement: 100 }, [strategy], { metrics: ["ownersValue"] });
  const { value } = ceilingOf(scenario.model, scenario.basis, 3, strategy.recapitalization);
  expectClose(value, optimize(scenario).results[0].score, 1e-3);
});

test("amounts in per cent follow the treaties, whatever the order of the keys, and stay in the document", () => {
  const scenario = scenarioOf(MODELLED, [
    { recapitalization: RESCUE, level: "170%", type: "barrier", reinsurance: QUOTA },
  ]);
  const [{ parameters, action }] = evaluate(parseScenario(structuredClone(scenario.document))).results;
  expectClose(parameters.level, 1.7 * NET, 1e-6);
  expectClose(parameters.recapitalization.target, 1.25 * NET, 1e-6);
  expect(action).toContain("(170% of the requirement)");
});

test("the ends of a range in per cent follow them too", () => {
  const strategy = { type: "barrier", level: { min: "300%", max: 500 }, reinsurance: QUOTA };
  expectClose(optimize(scenarioOf(MODELLED, [strategy])).results[0].parameters.level, 3 * NET, 1e-6);
});

test("earlier parameters in a changed scenario follow its requirement, and may lie below its minimum", () => {
  const strategies = [
    { type: "barrier", level: "170%" },
    { type: "barrier", level: 60, recapitalization: { ...RESCUE, trigger: 55, target: 60 } },
  ];
  const scenario = scenarioOf(MODELLED, strategies);
  const { results } = evaluate(scenario);
  const revised = reviseScenario(scenario, { "model.expenses": 150 });
  const [followed, raised] = revised.entries.map((entry, index) =>
    createSearcher(revised).score(entry, results[index].parameters),
  );
  expectClose(followed.parameters.level, 1.7 * (GROSS + 30), 1e-6);
  expect(raised.metrics.solvencyRatio.value).toBe(1);
});

test("a table's requirement is its exact quantile or the mean beyond it", () => {
  const result = { distribution: "empirical", values: Array.from({ length: 1000 }, (_, year) => year - 300) };
  const requirementBy = (riskMeasure) =>
    metricsOf({ surplus: 500, result, capitalRequirement: { confidence: "99%", riskMeasure } }, "none", [
      "capitalRequirement",
    ]).capitalRequirement;
  expect(requirementBy("var")).toMatchObject({ value: 290, method: "exact" });
  expectClose(requirementBy("tvar").value, 295.5, 1e-10);
});

test("the requirement on a grid is within its error of the series for a compound exponential loss", () => {
  const loss = { distribution: "compound", claimRate: 5, claims: { distribution: "exponential", mean: 10 } };
  const model = { surplus: 200, premium: 60, loss, capitalRequirement: { confidence: 0.995 } };
  const { value, error } = metricsOf(model, "none", ["capitalRequirement"]).capitalRequirement;
  function tail(amount) {
    let [sum, count, step, fewer] = [0, Math.exp(-5), Math.exp(-amount / 10), 0];
    for (let claims = 1; claims < 80; claims++) {
      [count, fewer, step] = [(count * 5) / claims, fewer + step, (step * amount) / 10 / claims];
      sum += count * fewer;
    }
    return sum;
  }
  expect(tail(60 + value - error)).toBeGreaterThanOrEqual(0.005);
  expect(tail(60 + value + error)).toBeLessThanOrEqual(0.005);
  expect(error).toBeLessThan(1e-4 * value);
});

test("the requirement on drawn years is within its error of that of two correlated normal lines", () => {
  const line = (mean, sd) => ({ result: { distribution: "normal", mean, sd } });
  const lines = { a: line(10, 30), b: line(5, 40) };
  const model = {
    surplus: 300,
    lines,
    correlations: [{ between: ["a", "b"], value: 0.5 }],
    capitalRequirement: { confidence: 0.995 },
  };
  const { value, error } = metricsOf(model, "none", ["capitalRequirement"]).capitalRequirement;
  expect(Math.abs(value - (2.5758293 * Math.sqrt(3700) - 15))).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(0.01 * value);
});

test("yearly compounding holds in every model, and the document keeps the rates as stated", () => {
  const model = { type: "brownian", surplus: 2, drift: 1, volatility: 2 };
  const scenarioAt = (interest, more) =>
    parseScenario({
      model: { ...model, interest },
      strategies: [{ type: "barrier", level: 5 }],
      metrics: ["dividends"],
      ...more,
    });
  const yearly = scenarioAt("2%", { discount: "8%", compounding: "yearly" });
  expectClose(
    evaluate(yearly).results[0].score,
    evaluate(scenarioAt(Math.log(1.02), { discount: Math.log(1.08) })).results[0].score,
    1e-9,
  );
  expect(reviseScenario(yearly, {}).document).toMatchObject({ discount: 0.08, model: { interest: 0.02 } });
});

test.each([
  [{ growth: "8%" }, /model\.growth.*not below the discount/],
  [{ minimumCapital: 200 }, /model\.minimumCapital.*above the capital requirement/],
  [{ tax: 25 }, /model\.tax.*write 25%/],
  [{ tax: { rate: 0.2, lossRelief: -0.1 } }, /model\.tax\.lossRelief.*at least 0/],
  [
    { capitalRequirement: { confidence: "99.5%" }, result: { distribution: "empirical", values: [-9, 5, 20] } },
    /confidence.*worst year in 200.*3 years/,
  ],
  [{ capitalRequirement: { confidence: "60%", today: 100 } }, /today.*no requirement to scale/],
])("%j is refused", (change, message) => {
  expect(() => scenarioOf({ ...FIRM, ...change }, ["barrier"])).toThrow(message);
});

test.each([
  [{ ...BOOK, minimumCapital: "150%" }, "barrier", {}, /150% is read as an amount of 1\.5/],
  [BOOK, { type: "barrier", level: "180%" }, {}, /180% is read as an amount of 1\.8/],
  [{ ...FIRM, surplus: "18000%" }, "barrier", {}, /surplus.*per cent of nothing/],
  [FIRM, "barrier", { objective: { subjectTo: { yearlyRuinProbability: { max: "99.5%" } } } }, /write 0\.5%/],
  [
    FIRM,
    "barrier",
    { horizon: 0.5, objective: { subjectTo: { worstYearRuinProbability: { max: 0.01 } } } },
    /less than a year/,
  ],
])("slip %# draws a warning", (model, strategy, more, message) => {
  expect(scenarioOf(model, [strategy], more).warnings.join()).toMatch(message);
});

test("a least solvency ratio above 100% draws none", () => {
  expect(
    scenarioOf(FIRM, ["barrier"], { objective: { subjectTo: { solvencyRatio: { min: "150%" } } } }).warnings,
  ).toEqual([]);
});
