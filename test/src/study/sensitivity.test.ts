import { mean as average, deviation } from "d3";
import { expect, test } from "vitest";
import { createCatalog } from "../../../catalog.js";
import { MODELS } from "../../../models/index.js";
import { Random } from "../../../src/numerics/random.js";
import { buildScenario, specimenOf } from "../../../src/scenario/build.js";
import { reviseScenario } from "../../../src/scenario/revise.js";
import { movableOf } from "../../../src/study/descriptor.js";
import { optimize } from "../../../src/study/optimize/optimize.js";
import { samplesOf } from "../../../src/study/sensitivity/claims-lists.js";
import { leavesOf, nameOfInput, valueAfter } from "../../../src/study/sensitivity/inputs.js";
import { moved } from "../../../src/study/sensitivity/moves.js";
import { resampled } from "../../../src/study/sensitivity/resample.js";
import { sensitivity } from "../../../src/study/sensitivity/sensitivity.js";
import { leversOf } from "../../../src/study/sensitivity/tornado.js";
import { shiftsOf } from "../../../src/study/sensitivity/words.js";
import { expectClose } from "../../close.js";
import { finetti } from "../../reports/harness.js";

const catalog = createCatalog();
const GIVEN = { surplus: 10, premium: 4, claimRate: 1, mean: 3, discount: 0.05 };
const INPUTS = {
  "model.surplus": "surplus",
  "model.premium": "premium",
  "model.claimRate": "claimRate",
  "model.claims.mean": "mean",
  discount: "discount",
};

function book(model = {}, more = {}) {
  const { surplus, premium, claimRate, mean, discount } = GIVEN;
  const claims = { distribution: "exponential", mean };
  const document = {
    model: { type: "compound-poisson", surplus, premium, claimRate, claims, ...model },
    discount,
    strategies: ["barrier"],
    ...more,
  };
  return buildScenario(document, { catalog });
}

/** With capital all but free, the profit is the premium less the mean loss. */
function year(loss, tables = {}, more = {}, objective = undefined) {
  const price = "loading" in more ? {} : { premium: 10 };
  const model = { type: "annual-loss", loss, ...price, reinsurerLoading: 0.2, confidence: 0.9, ...more };
  return buildScenario({ model, costOfCapital: 1e-9, strategies: ["none"], objective }, { catalog, tables });
}

/** The best barrier for exponential claims, and the dividends of any (Gerber 1969). */
function gerber({ surplus, premium, claimRate, mean, discount }) {
  const half = (premium / mean - claimRate - discount) / (2 * premium);
  const [r, s] = [1, -1].map((sign) => -half + sign * Math.sqrt(half ** 2 + discount / (mean * premium)));
  const h = (x, order) => r ** order * (r + 1 / mean) * Math.exp(r * x) - s ** order * (s + 1 / mean) * Math.exp(s * x);
  return {
    best: Math.max(0, Math.log((s * s * (s + 1 / mean)) / (r * r * (r + 1 / mean))) / (r - s)),
    dividends: (level) => h(Math.min(surplus, level), 0) / h(level, 1) + Math.max(0, surplus - level),
  };
}

const byInput = ({ inputs }, name) => inputs.find(({ input }) => input === name);
const textOn = ({ findings }, name) => findings.find(({ topic }) => topic === name).text;
const sample = (count) => Array.from({ length: count }, (_, index) => -3 * Math.log((index + 0.5) / count));

test("each bar of the tornado is the closed form's optimum, with what the old barrier loses against it", () => {
  const result = sensitivity(book());
  expect(result.inputs.map(({ input }) => input).sort()).toEqual(Object.keys(INPUTS).sort());
  for (const [input, name] of Object.entries(INPUTS)) {
    for (const [side, factor] of [
      ["low", 0.9],
      ["high", 1.1],
    ]) {
      const { best, dividends } = gerber({ ...GIVEN, [name]: factor * GIVEN[name] });
      const shift = byInput(result, input)[side];
      expect(shift.parameters.level).toBeCloseTo(best, 2);
      expect(shift.score).toBeCloseTo(dividends(best), 6);
      expect(shift.kept.loss).toBeCloseTo(dividends(best) - dividends(gerber(GIVEN).best), 5);
    }
  }
  const swings = result.inputs.map(({ low, high }) => Math.abs(high.score - low.score));
  expect(swings).toEqual(swings.toSorted((a, b) => b - a));
});

test("more or larger claims leave the premium as it was charged, and the loading moves it", () => {
  const result = sensitivity(book({ premium: undefined, loading: 1 / 3 }));
  const most = (changes) => {
    const { best, dividends } = gerber({ ...GIVEN, ...changes });
    return dividends(best);
  };
  expect(byInput(result, "model.claimRate").high.score).toBeCloseTo(most({ claimRate: 1.1 }), 6);
  expect(byInput(result, "model.claims.mean").low.score).toBeCloseTo(most({ mean: 2.7 }), 6);
  expect(byInput(result, "model.loading").high.score).toBeCloseTo(most({ premium: 4.1 }), 6);
  const worst = Math.min(most({ claimRate: 1.1 }), most({ mean: 3.3 }));
  expect(result.findings.map(({ topic }) => topic)).toEqual(["worst-change", "sensitivity"]);
  expect(result.findings[0].values.fall).toBeCloseTo(most({}) - worst, 6);
});

test.each(MODELS)("the model $type keeps each premium when its claims move", (descriptor) => {
  const scenario = specimenOf(descriptor, catalog);
  const loadings = leavesOf(scenario.document.model, ["model"]).filter(([path]) => path.at(-1) === "loading");
  const before = movableOf(scenario).premiums ?? {};
  expect(Object.keys(before)).toEqual(loadings.map(([path]) => path.slice(0, -1).join(".")));
  for (const input of leversOf(scenario).filter(({ ofClaims }) => ofClaims)) {
    const { changes, tables } = moved(movableOf(scenario), [{ input, to: 1.1 * input.value }]);
    const after = movableOf(reviseScenario(scenario, changes, tables)).premiums ?? {};
    for (const section of Object.keys(before)) expect(after[section]).toBeCloseTo(before[section], 12);
  }
});

test("in shared claims, more claims use up the loading of a firm that bears them all", () => {
  const firms = [0.3, 0.2].map((loading) => ({ surplus: 5, loading }));
  const model = { type: "shared-claims", claimRate: 2, claims: { distribution: "exponential", mean: 1 }, firms };
  const result = sensitivity(buildScenario({ model, strategies: [{ type: "quota-share", retained: 1 }] }, { catalog }));
  const loading = 1.3 / 1.1 - 1;
  const ruin = Math.exp((-5 * loading) / (1 + loading)) / (1 + loading);
  expect(byInput(result, "model.claimRate").high.score).toBeCloseTo(1 - ruin, 6);
});

test.each([
  ["list", { distribution: "empirical", values: [1, 2, 4, 9], truncateBelow: 1, truncateAt: 4 }, 7 / 3],
  ["uniform law", { distribution: "uniform", max: 10, truncateBelow: 2, truncateAt: 4 }, 3],
])("the losses of a truncated %s move as a whole, with the truncation", (_, loss, mean) => {
  const { low, high } = byInput(sensitivity(year(loss)), "model.loss");
  expect(low.score).toBeCloseTo(10 - 0.9 * mean, 6);
  expect(high.score).toBeCloseTo(10 - 1.1 * mean, 6);
});

test("a table of events has its claim rate moved, and is no sample to draw from", () => {
  const claims = { distribution: "empirical", values: sample(12), weights: new Array(12).fill(0.1) };
  const result = sensitivity(year({ distribution: "compound", claims }));
  const mean = 0.1 * sample(12).reduce((sum, amount) => sum + amount);
  expect(byInput(result, "model.loss.claimRate").high.score).toBeCloseTo(10 - 1.1 * mean, 5);
  expect(byInput(result, "model.loss.claims").low.score).toBeCloseTo(10 - 0.9 * mean, 5);
  expect(result.bootstrap).toBeUndefined();
});

test("a barrier on its least lifetime breaks it when the premium falls, and not when the discount moves", () => {
  const result = sensitivity(book({}, { objective: { subjectTo: { lifetime: { min: 200 } } } }));
  const feasible = (name) => ["low", "high"].map((side) => byInput(result, name)[side].kept.feasible);
  expect([feasible("model.premium"), feasible("discount")]).toEqual([
    [false, true],
    [true, true],
  ]);
  expect(textOn(result, "sensitivity")).toContain("breaks a constraint after 4 of the 10 changes");
});

test("a move that changes the winner names the new one", () => {
  const strategies = [9, 15].map((level) => ({ type: "barrier", level, label: `at ${level}` }));
  const result = sensitivity(book({}, { strategies }), { change: 0.5 });
  const winner = (discount) => {
    const { dividends } = gerber({ ...GIVEN, discount });
    return dividends(9) > dividends(15) ? "at 9" : "at 15";
  };
  const { low, high } = byInput(result, "discount");
  expect([low.best, high.best]).toEqual([winner(0.025), winner(0.075)]);
  expect(low.best).not.toBe(high.best);
});

test("the tornado finds the command's optimum when a move makes another peak the highest", () => {
  const claims = { distribution: "gamma", shape: 2, rate: 1 };
  const twoPeaks = (premium) => book({ surplus: 5, premium, claimRate: 10, claims }, { discount: 0.1 });
  const result = sensitivity(twoPeaks(21.4), { change: 0.02 });
  const { low } = byInput(result, "model.premium");
  expect(result.parameters[0].value).toBeGreaterThan(10);
  expect(low.parameters.level).toBe(0);
  expect(low.score).toBeCloseTo(optimize(twoPeaks(low.value)).results[0].score, 3);
});

test("a strategy that only ties with the recommendation does not overtake it", () => {
  const strategies = [
    { type: "barrier", level: { max: 12 }, label: "capped" },
    { type: "barrier", label: "free" },
  ];
  const result = sensitivity(book({ premium: 4.5 }, { strategies }), { change: 0.2 });
  expect(result.label).toBe("free");
  expect(byInput(result, "model.premium").low.parameters.level).toBeLessThan(12);
  expect(textOn(result, "sensitivity")).toContain("no strategy overtakes free");
});

test("standing alone is found feasible whenever no exchange leaves every firm as well off", () => {
  const claims = (mean) => ({ distribution: "exponential", mean });
  const firms = [
    { surplus: 4, premium: 6, claimRate: 5, claims: claims(1) },
    { surplus: 6, premium: 4, claimRate: 2, claims: claims(1.5) },
  ];
  const document = {
    model: { type: "compound-poisson-group", firms },
    discount: 0.05,
    strategies: ["barrier", { type: "capital-exchange", levels: [8.25, 11.7] }],
    objective: { subjectTo: { dividends1: { minShareOfAlone: 1 }, dividends2: { minShareOfAlone: 1 } } },
  };
  const result = sensitivity(buildScenario(document, { catalog }));
  expect(result.label).toBe("capital-exchange");
  expect(new Set(result.inputs.flatMap(({ low, high }) => [low.best, high.best]))).toEqual(
    new Set(["barrier", "capital-exchange"]),
  );
});

test("the money unit changes no share, also for a lognormal's meanlog", () => {
  const [ones, thousands] = [1, 1000].map((unit) => {
    const claims = { distribution: "lognormal", meanlog: Math.log(2 * unit), sdlog: 0.8 };
    const result = sensitivity(book({ surplus: 10 * unit, premium: 4 * unit, claims }));
    return byInput(result, "model.claims.meanlog").high.score / result.score.value;
  });
  expect(ones).toBeLessThan(0.95);
  expect(thousands).toBeCloseTo(ones, 4);
});

test("an input of 0 and an impossible move are left out, with a warning", () => {
  const firms = [1, 2].map((surplus) => ({ surplus, drift: 1, volatility: 1 }));
  const pair = buildScenario(
    { model: { type: "brownian-pair", firms, correlation: 1 }, strategies: ["none"] },
    { catalog },
  );
  const result = sensitivity(pair);
  expect(Object.keys(byInput(result, "model.correlation"))).not.toContain("high");
  expect(result.warnings).toEqual([expect.stringMatching(/impossible.*correlation/)]);
  expect(sensitivity(book({ interest: 0 })).warnings).toEqual([expect.stringMatching(/not moved: interest/)]);
});

test("the bootstrap interval of a profit has the width that the central limit theorem gives", () => {
  const scenario = year({ distribution: "empirical", values: sample(400) });
  const { intervals, wins } = sensitivity(scenario, { samples: 1000 }).bootstrap;
  const [{ value, low, high }] = intervals;
  expect(value).toBeCloseTo(7, 1);
  expect((high - low) / (2 * 1.645 * (3 / Math.sqrt(400)))).toBeCloseTo(1, 0.7);
  expect(wins).toEqual([{ label: "none", share: 1 }]);
});

test.each([1, 4])(
  "at a dispersion of %i, the claim rate is drawn with the claims, and the premium stays",
  (dispersion) => {
    const claims = { distribution: "empirical", values: sample(400) };
    const source = movableOf(
      year({ distribution: "compound", claimRate: 2, dispersion, claims }, {}, { loading: 0.5 }),
    );
    const lists = samplesOf(source);
    const models = Array.from(
      { length: 2000 },
      (_, draw) => resampled(source, lists, new Random("1", draw)).document.model,
    );
    expect(new Set(models.map(({ premium }) => premium))).toEqual(new Set([source.premiums.model]));
    const rates = models.map(({ loss }) => loss.claimRate);
    expect(rates).toEqual(models.map(({ loss }) => loss.claims.values.length / 200));
    expectClose(average(rates), 2, 0.01);
    expectClose(deviation(rates), Math.sqrt(400 * dispersion) / 200, 0.06);
  },
);

test("a list in a mixture is drawn at its own rate, and leaves the other claims as frequent as they were", () => {
  const components = [
    { weight: 0.9, distribution: "exponential", mean: 1 },
    { weight: 0.1, distribution: "empirical", values: sample(20) },
  ];
  const source = movableOf(book({ claimRate: 2, claims: { distribution: "mixture", components } }));
  const { claimRate, claims } = resampled(source, samplesOf(source), new Random("1")).document.model;
  const [small, large] = claims.components;
  expect(large.values.length).not.toBe(20);
  expect(claimRate * small.weight).toBeCloseTo(1.8, 12);
  expect(claimRate * large.weight).toBeCloseTo(large.values.length / 100, 12);
});

test("a tail is fitted again to each resample, so the risk that it adds is in doubt too", () => {
  const values = sample(300).map((amount) => Math.expm1(amount / 10));
  const scenario = (tail) =>
    year({ distribution: "empirical", values, tail }, {}, { confidence: 0.9999 }, { minimize: "retainedRisk" });
  const [fitted, stated] = [{ above: 0.3 }, { above: 0.3, shape: 0.3, scale: 0.39 }].map(
    (tail) => sensitivity(scenario(tail), { samples: 39 }).bootstrap,
  );
  const spread = ({ intervals: [{ low, high }] }) => high / low;
  expect([fitted.refitsTail, stated.refitsTail, fitted.drawsRate]).toEqual([true, false, false]);
  expect(spread(stated)).toBeLessThan(1.2);
  expect(spread(fitted)).toBeGreaterThan(2);
});

test("resamples depend on the seed alone, whether the claims are in a file or in the scenario", () => {
  const values = sample(60);
  const inline = year({ distribution: "empirical", values });
  const filed = year({ distribution: "empirical", file: "claims.csv" }, { "model.loss": Float64Array.from(values) });
  const run = (scenario, seed) => sensitivity(scenario, { seed, samples: 19 }).bootstrap.intervals;
  const first = run(inline, 1);
  expect(run(filed, 1)).toEqual(first);
  expect(run(inline, 2)).not.toEqual(first);
});

function insurer(model, more = {}, tables = {}) {
  const document = { model: { type: "yearly", surplus: 700, minimumCapital: 250, ...model }, discount: 0.08 };
  return buildScenario({ ...document, strategies: ["barrier"], ...more }, { catalog, tables });
}

test.each([
  ["a normal law", { distribution: "normal", mean: 60, sd: 90 }, {}],
  ["a negative mean", { distribution: "normal", mean: -20, sd: 90 }, {}],
  ["a list", { distribution: "empirical", values: [-150, 20, 110, 140] }, {}],
  ["a file", { distribution: "empirical", file: "a.csv" }, { "model.result": Float64Array.of(-150, 20, 140) }],
  [
    "a capped file with zeros",
    { distribution: "empirical", file: "a.csv", capAt: 120, probabilityOfZero: 0.2 },
    { "model.result": Float64Array.of(-50, 20, 140) },
  ],
  ["a truncated law", { distribution: "gamma", mean: 60, sd: 30, truncateAt: 100 }, {}],
])("the mean and the spread of a result each move alone, for %s", (_, result, tables) => {
  const scenario = insurer({ result }, {}, tables);
  const momentsOf = ({ model: { result: law } }) => [law.mean, Math.sqrt(law.secondMoment - law.mean ** 2)];
  const [mean, sd] = momentsOf(scenario);
  const lowered = (name) => {
    const input = leversOf(scenario).find((lever) => name.test(nameOfInput(lever)));
    const { changes, tables } = moved(movableOf(scenario), [{ input, to: valueAfter(input, -0.1) }]);
    return momentsOf(reviseScenario(scenario, changes, tables));
  };
  expect(lowered(/^expectedResult$/)).toEqual([mean - 0.1 * Math.abs(mean), sd].map((x) => expect.closeTo(x, 8)));
  expect(lowered(result.distribution === "normal" ? /\.sd$/ : /^model.result$/)).toEqual(
    [mean, 0.9 * sd].map((x) => expect.closeTo(x, 8)),
  );
});

test("a result with a mean of 0 moves by a share of its spread, keeps its parameter's name, and the horizon stays", () => {
  const objective = { subjectTo: { ruinProbabilityByHorizon: { max: 0.5 } } };
  const more = { horizon: 2, objective, strategies: [{ type: "barrier", level: 600 }] };
  const result = sensitivity(insurer({ result: { distribution: "normal", mean: 0, sd: 50 } }, more));
  const { low, high } = byInput(result, "expectedResult");
  expect([low.value, high.value]).toEqual([-5, 5]);
  expect(low.score).toBeLessThan(result.score.value);
  expect(byInput(result, "model.result.mean")).toMatchObject({ low, high, sameAs: "expectedResult" });
  expect(byInput(result, "horizon")).toBeUndefined();
  expect(shiftsOf(result)).toHaveLength(2 * (result.inputs.length - 1));
});

test("a resample in which nothing is feasible is counted, and is no optimum", () => {
  // The profit is 10 less the mean loss, so the limit fails just when a resample's mean is over 3.1.
  const values = sample(400);
  const objective = { subjectTo: { profit: { min: 6.9 } } };
  const scenario = year({ distribution: "empirical", values }, {}, {}, objective);
  const { bootstrap, findings } = sensitivity(scenario, { samples: 400 });
  const source = movableOf(scenario);
  const means = Array.from({ length: 400 }, (_, draw) =>
    average(resampled(source, samplesOf(source), new Random("1 bootstrap", draw)).document.model.loss.values),
  );
  const failed = means.filter((mean) => mean > 3.1).length;
  expect(failed).toBeGreaterThan(60);
  expect(bootstrap).toMatchObject({
    infeasible: failed / 400,
    keptFeasible: (400 - failed) / 400,
    optima: 400 - failed,
  });
  expect(bootstrap.intervals[0].low).toBeGreaterThan(6.9 - 1e-6);
  expect(findings.at(-1).text).toContain(`no strategy keeps them in ${Math.round(failed / 4)}%`);
});

test("the recommended rule is scored unchanged in each resample, though another would meet the limit", () => {
  const claims = { distribution: "empirical", values: sample(2000) };
  const scenario = book({ premium: 4.5, claims }, { objective: { subjectTo: { lifetime: { min: 300 } } } });
  const { infeasible, keptFeasible } = sensitivity(scenario, { samples: 60 }).bootstrap;
  // The barrier sits on its limit, so about half of the resamples are worse for it.
  expect(infeasible).toBe(0);
  expect(Math.abs(keptFeasible - 0.5)).toBeLessThan(0.2);
});

test("bad settings, and a scenario without a recommendation, are refused", () => {
  expect(() => sensitivity(book(), { change: 10 })).toThrow("For 10%, give 0.1");
  expect(() => sensitivity(book(), { samples: 5 })).toThrow("from 19 up");
  expect(() => sensitivity(book({}, { objective: { subjectTo: { dividends: { min: 1e6 } } } }))).toThrow(
    "no recommendation",
  );
});

test("the command prints the tornado as a table or as CSV, and exits with 3 when nothing is feasible", () => {
  const run = (name, ...flags) =>
    finetti("sensitivity", `examples/${name}.yaml`, "--set", "strategies=[barrier]", "--threads", "1", ...flags);
  // The best barrier does not depend on the surplus. With 10% more claims, the scale function gives 880.43.
  expect(run("danish", "--samples", "19").stdout).toMatch(
    /As given +barrier +2,018 +602\.6[\s\S]*Claim rate up .* 880\.4 [\s\S]*Surplus up .* 603 +loses nothing[\s\S]*19 resamples/,
  );
  expect(run("starter", "--csv").stdout).toMatch(
    /^input,side,given,value,best,score[\s\S]*\nmodel.premium,up,3.5,3.85,barrier,/,
  );
  expect(run("starter", "--set", "objective.subjectTo.dividends.min=1e6").status).toBe(3);
});

test("a move in a gamma law's shape or rate says what it does to the mean claim", () => {
  const { inputs } = sensitivity(book({ claims: { distribution: "gamma", shape: 2, rate: 0.8 } }));
  const changeOf = (key) => inputs.find(({ input }) => input === `model.${key}`).low.meanChange;
  // The mean is shape / rate.
  expectClose(changeOf("claims.shape"), -0.1, 1e-9);
  expectClose(changeOf("claims.rate"), 1 / 0.9 - 1, 1e-9);
  expect(changeOf("premium")).toBeUndefined();
});
