import { expect, test } from "vitest";
import { defineStrategy, evaluate } from "../../../index.js";
import { measureEntry, studyContextOf } from "../../../src/study/context.js";
import { NORMAL, scenarioOf, WALK } from "./firms.js";

/** A barrier that does not declare what it reads, and so is simulated with control variates. */
const undeclared = defineStrategy({
  name: "undeclared",
  models: ["yearly"],
  summary: "",
  parameters: () => ({ level: { unit: "money", min: 0, max: 1e4 } }),
  policy:
    ({ level }) =>
    ({ surplus }) =>
      surplus - level,
});

const METRICS = [
  "ownersValue",
  "discountedSurplus",
  "ruinTransform",
  "lifetime",
  "ruinProbabilityByHorizon",
  "worstYearRuinProbability",
];
const SEEDS = 24;

function measurer(model, entry, metrics = METRICS) {
  const scenario = scenarioOf(model, [entry], { metrics }, [undeclared]);
  return (options = {}) => evaluate(scenario, options).results[0].metrics;
}

const FIRMS = {
  "a normal result": [NORMAL, { level: 700 }],
  "a walk on whole steps": [WALK, { level: 3 }],
  "a loss without a variance": [
    { surplus: 30, premium: 13, expenses: 1, interest: 0.02, loss: { distribution: "pareto", shape: 1.8, scale: 8 } },
    { level: 40 },
  ],
  "a rare windfall": [
    { surplus: 2, result: { distribution: "empirical", values: [-1, 1, 300], weights: [400, 600, 1] } },
    { level: 3 },
  ],
  "fresh capital": [NORMAL, { level: 600, recapitalization: { cost: 0.3, trigger: 420, target: 480, limit: 150 } }],
};

test.each(Object.keys(FIRMS))("the errors under control variates are honest for %s", (name) => {
  const [model, values] = FIRMS[name];
  const solved = measurer(model, { type: "barrier", ...values })();
  const simulate = measurer(model, { type: "undeclared", ...values });
  const runs = Array.from({ length: SEEDS }, (_, seed) => simulate({ seed, paths: 1000 }));
  for (const metric of METRICS) {
    expect([solved[metric].method, runs[0][metric].method]).toEqual([expect.not.stringMatching("sim"), "simulation"]);
    const gaps = runs.map((run) => (run[metric].value - solved[metric].value) / run[metric].error);
    expect(Math.abs(gaps.reduce((sum, gap) => sum + gap)) / Math.sqrt(SEEDS)).toBeLessThan(4);
    expect(Math.hypot(...gaps) / Math.sqrt(SEEDS)).toBeLessThan(1.5);
  }
});

test("control variates reach the plain simulation's errors with far less work", () => {
  const [plain, controlled] = ["barrier", "undeclared"].map((type) => {
    let work = 0;
    const scenario = scenarioOf(NORMAL, [{ type, level: 700 }], {}, [undeclared]);
    const context = studyContextOf(scenario, { method: "simulation" });
    context.request.onSteps = (steps) => (work += steps);
    const { metrics } = measureEntry(context, scenario.entries[0], { level: 700 }, ["ownersValue", "lifetime"]);
    return { metrics, work };
  });
  for (const metric of ["ownersValue", "lifetime"])
    expect(controlled.metrics[metric].error).toBeLessThan(plain.metrics[metric].error);
  expect(controlled.work).toBeLessThan(plain.work / 3);
});

test("a simulated value does not depend on which other metrics are asked for", () => {
  const [alone, among] = [["ownersValue"], ["ownersValue", "discountedSurplus", "ruinTransform"]].map((metrics) =>
    measurer(NORMAL, { type: "undeclared", level: 1200 }, metrics)(),
  );
  expect(alone.ownersValue).toEqual(among.ownersValue);
});
