import { expect, test } from "vitest";
import { comparisonCsv, comparisonText } from "../../../cli/views/comparison.js";
import { optimize, parseScenario } from "../../../index.js";
import { normalCdf } from "../../../src/numerics/special.js";
import { expectClose } from "../../close.js";
import { refusal } from "../../refusal.js";

const exponential = (mean) => ({ distribution: "exponential", mean });
const FIRM = { surplus: 10, premium: 3.5, claimRate: 1, claims: exponential(3) };

function book(strategies, more = {}, model = {}) {
  return parseScenario({ model: { type: "compound-poisson", ...FIRM, ...model }, discount: 0.05, strategies, ...more });
}

const topic = ({ findings }, name) => findings.find((finding) => finding.topic === name);

test("early ruin is that of the first claim under a barrier at 0, and a first passage for a diffusion", () => {
  const [{ earlyRuin }] = optimize(book([{ type: "barrier", level: 0 }], {}, { claimRate: 0.2 })).results;
  expectClose(earlyRuin.ruinWithinOneYear.value, 1 - Math.exp(-0.2), 2e-3);
  expectClose(earlyRuin.ruinWithinTenYears.value, 1 - Math.exp(-2), 2e-3);

  const model = { type: "brownian", surplus: 2, drift: 0.5, volatility: 1.5 };
  const [diffusion] = optimize(parseScenario({ model, discount: 0.05, strategies: ["none"] })).results;
  const passage = (years) => {
    const spread = 1.5 * Math.sqrt(years);
    return normalCdf((-2 - 0.5 * years) / spread) + Math.exp(-2 / 1.5 ** 2) * normalCdf((-2 + 0.5 * years) / spread);
  };
  expectClose(diffusion.earlyRuin.ruinWithinOneYear.value, passage(1), 2e-3);
  expectClose(diffusion.earlyRuin.ruinWithinTenYears.value, passage(10), 2e-3);
});

test("a ruin of 100% throughout leaves the table and stays in the CSV, and early ruin stands in both once", () => {
  const strategies = [5, 9].map((level) => ({ type: "barrier", level }));
  const scenario = book(strategies, { horizon: 1 });
  const comparison = optimize(scenario);
  const text = comparisonText(comparison, scenario);
  expect(text).not.toContain("Ruin probability");
  expect(text.match(/^Ruin within (a year|10 years)/gm)).toEqual(["Ruin within a year", "Ruin within 10 years"]);
  expect(comparisonCsv(comparison).split("\n")[0].split(",")).toEqual(
    expect.arrayContaining(["ruinProbability", "ruinWithinOneYear", "ruinWithinTenYears.error"]),
  );
  const mixed = book([...strategies, "none"]);
  expect(comparisonText(optimize(mixed), mixed)).toMatch(/Ruin probability +some day +some day +\d/);
});

test("a least lifetime that rests on rare long lives draws a warning, and one met by a steady risk does not", () => {
  const objective = { subjectTo: { lifetime: { min: 1000 } } };
  const warnings = (surplus) => optimize(book(["barrier"], { objective }, { surplus })).results[0].warnings;
  expect(warnings(3)).toEqual([expect.stringMatching(/rare long lives.*gives 1%.*ruinProbabilityByHorizon/)]);
  expect(warnings(100)).toEqual([]);
});

test("the recommendation is set against today's policy", () => {
  const comparison = optimize(book(["barrier", { type: "barrier", level: 0, current: true }]));
  expect(comparison.results.map(({ label, current }) => [label, current])).toEqual([
    ["barrier", undefined],
    ["barrier (current)", true],
  ]);
  // Cani (2018), Table 4.4, against the surplus and the premium until the first claim.
  expectClose(topic(comparison, "current-policy").values.gain, 13.4726 - (10 + 3.5 / 1.05), 1e-3);
  expect(comparison.recommendation).toMatch(/Against today's policy, that gains 0\.139\d \(1%\) in dividends/);
});

test("today's policy wins a tie, and one that breaks a limit shows the price of mending it", () => {
  const twins = [false, true].map((current) => ({ type: "barrier", level: 5, current }));
  const tie = optimize(book(twins));
  expect([tie.best, tie.recommendation]).toEqual([1, expect.stringContaining("That is today's policy.")]);
  const limited = optimize(book(["barrier", twins[1]], { objective: { subjectTo: { lifetime: { min: 50 } } } }));
  expect(limited.recommendation).toMatch(/today's policy, which misses the limits, that gives up/);
});

test("any model has a current policy", () => {
  const model = { type: "annual-loss", loss: exponential(1), loading: 0.2, reinsurerLoading: 0.3, confidence: 0.99 };
  const strategies = [{ type: "none", current: true }, "stop-loss"];
  const comparison = optimize(parseScenario({ model, costOfCapital: 0.06, strategies }));
  const [today, best] = comparison.results.map(({ score }) => score);
  expect(topic(comparison, "current-policy").values.gain).toBe(best - today);
  expect(best).toBeGreaterThan(today);
});

test("two current policies are refused, and so is one with a parameter to search", () => {
  const today = { type: "barrier", level: 5, current: true };
  expect(refusal(() => book([today, today]))).toMatch(/strategies.1.*current.*only one/);
  expect(refusal(() => book([{ ...today, level: { max: 5 } }]))).toMatch(/needs a number for level/);
  const reinsurance = { type: "quota-share", loading: 0.2 };
  expect(refusal(() => book([{ ...today, reinsurance }]))).toMatch(/needs a number for retained/);
  expect(refusal(() => book([{ ...today, current: "perhaps" }]))).toMatch(/true or false/);
});

test("the runner-up is not the winner under another name", () => {
  const dear = { type: "barrier", reinsurance: { type: "quota-share", loading: 2 } };
  const comparison = optimize(book(["barrier", "threshold", dear, { type: "barrier", level: 9, label: "high" }]));
  expect(topic(comparison, "runner-up").text).toMatch(/^The runner-up, high,/);
  expect(topic(comparison, "same-rule").text).toMatch(/threshold.*the same rule as barrier/);
  expect(topic(comparison, "same-rule").text).toContain("barrier + quota-share");
  expect(topic(optimize(book(["barrier", "threshold"])), "runner-up")).toBeUndefined();
});

test("a lump sum is due today only where the surplus starts in a zone that pays it down", () => {
  const bands = [
    [1, 4, 7],
    [1, 12, 14],
    [1, 4, 14],
  ].map((levels) => ({ type: "band", levels }));
  expect(optimize(book(bands)).results.map(({ dueToday }) => dueToday?.dividend)).toEqual([3, 9, undefined]);
  expect(optimize(book([{ type: "barrier", level: 4 }], { currency: "EUR" })).recommendation).toMatch(
    /The firm pays out 6 EUR today\.$/,
  );
});

test("an optimum that winds the firm up says so", () => {
  const { results, recommendation } = optimize(book(["barrier"], { discount: 0.5 }));
  expect(results[0].dueToday).toEqual({ dividend: 10, injection: 0, windsUp: true });
  expect(recommendation).toContain("This winds up the firm");
});

test("in an exchange, today's excess fills the partner before any is paid out", () => {
  const model = { type: "compound-poisson-group", firms: [FIRM, { ...FIRM, surplus: 2 }] };
  const strategies = ["capital-exchange", "barrier"].map((type) => ({ type, levels: [4, 3] }));
  const { results } = optimize(parseScenario({ model, discount: 0.05, strategies, metrics: ["dividends"] }));
  const moves = ({ dueToday }) => dueToday.firms.flatMap(({ dividend, transfer }) => [dividend, transfer]);
  expect(results.map(moves)).toEqual([
    [5, -1, 0, 1],
    [6, 0, 0, 0],
  ]);
});

const quantiles = (count, at) => Array.from({ length: count }, (_, index) => at((index + 0.5) / count));

test("a result that rests on a handful of the largest claims says so, unless a tail or a cap takes their place", () => {
  const heavy = quantiles(500, (tail) => tail ** -0.7);
  const warnings = (claims) => {
    const model = {
      surplus: 60,
      premium: undefined,
      loading: 0.2,
      claimRate: 20,
      claims: { distribution: "empirical", ...claims },
    };
    return optimize(book([{ type: "barrier", level: 100 }], {}, model)).results[0].warnings;
  };
  expect(warnings({ values: heavy })).toEqual([
    expect.stringMatching(/5 largest of the 500 amounts.*expected life.*tail:/),
  ]);
  expect(warnings({ values: heavy, tail: { above: 3 } })).toEqual([]);
  expect(warnings({ values: heavy, capAt: 15 })).toEqual([]);
  expect(warnings({ values: heavy, weights: heavy.map(() => 1) })).toEqual([]);
  expect(warnings({ values: quantiles(500, (share) => 6 * share) })).toEqual([]);
});

test("a treaty that wins by covering one year of the list says that its lead rests on it", () => {
  const loss = { distribution: "empirical", values: [...quantiles(299, (share) => 100 * share), 130] };
  const model = { type: "annual-loss", loss, premium: 400, reinsurerLoading: 0.3, confidence: 0.999 };
  const strategies = ["none", { type: "stop-loss", retention: 100 }];
  const { results, best } = optimize(parseScenario({ model, costOfCapital: 0.06, strategies }));
  expect(results[best].warnings).toEqual([expect.stringContaining("end its lead over none")]);
});

test("a one-year limit that today's surplus meets and the barrier then breaks draws a warning", () => {
  const model = { surplus: 18, premium: 11, claimRate: 5, claims: { distribution: "gamma", shape: 4, mean: 2 } };
  const warnings = (max) => {
    const more = { horizon: 1, objective: { subjectTo: { ruinProbabilityByHorizon: { max } } } };
    return optimize(book([{ type: "barrier", level: 18 }], more, model)).results[0].warnings;
  };
  // On 600,000 paths simulated with NumPy, the first year has under 3%, and the later ones rise to 4.7%.
  expect(warnings(0.03)).toEqual([expect.stringMatching(/broken later.* 4\.[67]\d%.*worstYearRuinProbability/)]);
  expect(warnings(0.05)).toEqual([]);
});
