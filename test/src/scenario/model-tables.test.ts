import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { evaluate, fit, parseScenario } from "../../../index.js";
import { MODELS } from "../../../models/index.js";
import { tailIn } from "../../../src/distributions/laws/tail.js";
import { draftScenario } from "../../../src/scenario/from-fit.js";
import { scaledLaw, withInlineAmounts } from "../../../src/scenario/law-quantities.js";
import { reviseScenario } from "../../../src/scenario/revise.js";
import { expectClose } from "../../close.js";
import { refusal } from "../../refusal.js";

const FILES = {
  "periods.csv":
    "Period,PeriodWeight,EventId,SummaryId,SampleId,Loss\n2,0.1,1,1,-1,50\n2,0.1,1,1,1,30\n2,0.1,1,2,1,30\n2,0.1,1,1,2,40\n7,0.1,2,1,2,100",
  "totals.csv": `year,motor,fire\n${Array.from({ length: 60 }, (_, at) => `${at + 1},${100 + ((at * 37) % 61)},${at}`).join("\n")}`,
};
const readFile = (file: string) =>
  file in FILES ? Buffer.from(FILES[file]) : readFileSync(`test/src/claims/fixtures/${file}`);

function withLoss(loss: object, strategies: object[] = [{ type: "none" }]) {
  const model = { type: "annual-loss", loss, loading: 0.2, reinsurerLoading: 0, confidence: 0.995 };
  return parseScenario(
    { model, costOfCapital: 0.06, strategies, metrics: ["retainedRisk", "reinsurancePremium"] },
    { readFile },
  );
}

const MEANS = { distribution: "empirical", file: "events-with-spread.csv", weightColumn: "RATE" };
const SPREAD = { ...MEANS, sdColumn: ["STDDEVI", "STDDEVC"], exposureColumn: "EXPVALUE" };
const LIMITED = {
  distribution: "empirical",
  file: "several-policy-limits.csv",
  column: "loss",
  tail: { above: 40_000 },
};
const compound = (claims: object, rest = {}) => ({ distribution: "compound", claims, ...rest });

describe("secondary uncertainty", () => {
  // A mixture of beta laws by FFT, confirmed by simulation.
  const [MEAN, ONE_IN_200] = [158_990.2332, 1_783_879];

  test("is asked for, and gives the reference's year", () => {
    expect(withLoss(compound(MEANS)).warnings.join()).toContain(
      "sdColumn: [STDDEVI, STDDEVC] and exposureColumn: EXPVALUE",
    );
    const scenario = withLoss(compound(SPREAD));
    expect(scenario.warnings).toEqual([]);
    expectClose(scenario.model.loss.mean, MEAN, 1e-8);
    expectClose(evaluate(scenario).results[0].metrics.retainedRisk.value, ONE_IN_200, 1e-3);
  });

  test("leaves the same risk under a layer on the grid as by drawing from the beta laws", () => {
    const scenario = withLoss(compound(SPREAD), [{ type: "excess-of-loss", retention: 500_000, limit: 1_000_000 }]);
    const [exact, drawn] = [{}, { method: "simulation", paths: 200_000 }].map(
      (options) => evaluate(scenario, options).results[0].metrics.retainedRisk,
    );
    expect(drawn.method).not.toBe(exact.method);
    expectClose(drawn.value, exact.value, 0.03);
  });

  test("is scaled with its amounts, in the tables and in the scenario that is saved", () => {
    const scenario = withLoss(compound(SPREAD));
    const { changes, tables } = scaledLaw(scenario, ["model", "loss"], 2);
    const revised = reviseScenario(scenario, changes, tables);
    for (const { model } of [revised, parseScenario(withInlineAmounts(revised), { readFile })])
      expectClose(model.loss.quantile(0.995), 2 * ONE_IN_200, 1e-3);
  });

  test("is not truncated", () => {
    expect(refusal(() => withLoss(compound({ ...SPREAD, truncateAt: 1e6 })))).toContain("write capAt");
  });
});

describe("claims at their own policy limits", () => {
  const bytes = readFile(LIMITED.file);

  test("are censored in every fit, as by SciPy's Nelder–Mead", () => {
    expect(fit(bytes, { flags: true }).warnings.join()).toContain('--limit-column "policy limit"');
    const { fits, paretoTail, censored } = fit(bytes, { limitColumn: "policy limit", tailAbove: 40_000 });
    const expected = {
      pareto: [-6355.494937, 1.648169, 34155.93],
      weibull: [-6366.659097, 0.7489424, 32600.58],
      lognormal: [-6373.42892, 9.689684, 1.614085],
      gamma: [-6376.950656, 0.6742491, 1.751463e-5],
      exponential: [-6410.640456, 37418.81],
    };
    expect([fits.map(({ distribution }) => distribution), censored]).toEqual([Object.keys(expected), 44]);
    for (const { distribution, logLikelihood, parameters } of fits)
      for (const [at, value] of [logLikelihood, ...Object.values(parameters)].entries())
        expectClose(value, expected[distribution][at], 1e-5);
    expect(paretoTail?.shape).toBeCloseTo(0.47509, 3);
  });

  test("give a scenario that tail, under the mix of limits among the large claims", () => {
    expect(withLoss(compound(LIMITED, { claimRate: 1 })).warnings.join()).toContain('limitColumn: "policy limit"');
    const { loss } = withLoss(compound({ ...LIMITED, limitColumn: "policy limit" }, { claimRate: 1 })).model;
    const { shape, scale } = tailIn(loss.spec.claims);
    expect(shape).toBeCloseTo(0.47509, 3);
    const limited = (limit: number) =>
      40_000 + (scale / (1 - shape)) * (1 - (1 + (shape * (limit - 40_000)) / scale) ** (1 - 1 / shape));
    expectClose(loss.mean, 10_133.291667 + (96 * limited(1e5) + 45 * limited(25e4) + 20 * limited(1e6)) / 600, 1e-8);
  });

  test("are seen by their piles where no column gives the limits", () => {
    const amounts = bytes.toString().replace(/,[^,\n]*,/g, ",");
    expect(fit(amounts).warnings.join()).toContain("pile up at 100,000 and 250,000");
  });
});

test("a tail whose shape is within its error of 1 says that its mean is meaningless", () => {
  const file = "tail-shape-near-one.csv";
  expect(fit(readFile(file), { tailAbove: 1000 }).warnings.join()).toContain("meaningless");
  expect(fit(readFile(file), { tailAbove: 1000, cap: 1e6 }).warnings.join()).not.toContain("meaningless");
  expect(withLoss({ distribution: "empirical", file, tail: { above: 1000 } }).warnings.join()).toContain("meaningless");
});

test("a layer meets an event's regions as one claim, and such a table is never written out as a list", () => {
  const scenario = withLoss({ distribution: "empirical", file: "periods.csv", groupBy: "Period" }, [
    { type: "excess-of-loss", retention: 50, limit: 30 },
  ]);
  expectClose(evaluate(scenario).results[0].metrics.reinsurancePremium.value, (10 + 30) / 20, 1e-12);
  expect(withInlineAmounts(scenario)).toEqual(scenario.document);
});

test("lines that share their years keep their file", () => {
  const line = (column: string) => ({ premium: 200, loss: { distribution: "empirical", file: "totals.csv", column } });
  const model = { type: "yearly", surplus: 100, lines: { motor: line("motor"), fire: line("fire") } };
  const scenario = parseScenario({ model, discount: 0.08, strategies: ["barrier"] }, { readFile });
  expect(withInlineAmounts(scenario)).toEqual(scenario.document);
});

test.each([
  ["periods.csv", {}, 10, 100],
  ["totals.csv", { column: "fire", multiplyBy: 2 }, 59, 118],
  ["events-with-spread.csv", {}, 158_990.2332, 1_783_879],
])("fit sums up %s, and writes a scenario with the same year", (file, options, mean, rare) => {
  const result = fit(readFile(file), options);
  const yearly = MODELS.find(({ type }) => type === "yearly");
  const { model, warnings } = parseScenario(draftScenario(result, yearly, { ...options, file }).text, { readFile });
  for (const found of [result.table?.meanYearlyLoss, model.loss.mean]) expectClose(found, mean, 1e-8);
  for (const found of [result.table?.oneIn200, model.loss.quantile(0.995)]) expectClose(found, rare, 1e-3);
  expect(warnings.filter((text) => text.includes(file) && !text.includes("taken from column"))).toEqual([]);
});
