import { expect, test } from "vitest";
import { evaluate, optimize, parseScenario } from "../../../index.js";
import { expectClose } from "../../close.js";

const FILES = {
  "years.csv": "year,motor,reserves\n1,90,4\n2,130,-12\n3,100,2\n4,96,6\n",
  "events.csv": "year,event,line,loss\n2,7,storm,30\n2,7,hail,20\n4,9,hail,8\n2,8,storm,5\n",
  "short.csv": "loss\n1\n2\n4\n",
  "other.csv": "year,loss\n11,3\n12,5\n",
};
const readFile = (name) => new TextEncoder().encode(FILES[name]);
const table = (file, column, more = {}) => ({ distribution: "empirical", file, column, ...more });
const byYear = { groupBy: "year", periods: 4 };
const events = (line, more = {}) => ({
  loss: table("events.csv", "loss", { ...byYear, where: { line }, eventColumn: "event", ...more }),
});
const normal = (mean, sd) => ({ distribution: "normal", mean, sd });
const fire = { loss: { distribution: "compound", claimRate: 3, claims: { distribution: "exponential", mean: 4 } } };
const LAWS = { motor: { premium: 130, loss: normal(100, 12) }, fire, reserves: { result: normal(0, 9) } };

function scenarioOf(model, reinsurance?, more = {}) {
  const strategies = [{ type: "barrier", level: 60, reinsurance }];
  const document = { model: { type: "yearly", surplus: 60, ...model }, discount: 0.08, strategies, ...more };
  return parseScenario({ metrics: ["ownersValue", "ruinTransform"], ...document }, { readFile });
}
const worth = (model, reinsurance?, options = {}) =>
  evaluate(scenarioOf(model, reinsurance), options).results[0].metrics.ownersValue;
const ofResults = (values) => worth({ result: { distribution: "empirical", values } }).value;

test("columns of one file keep their years", () => {
  const lines = {
    motor: { premium: 110, loss: table("years.csv", "motor") },
    reserves: { result: table("years.csv", "reserves") },
  };
  expectClose(worth({ lines }).value, ofResults([24, -32, 12, 20]), 1e-9);
});

test("with sameYears, tables of two files are matched by their years, and an event is one claim across its lines", () => {
  const motor = { premium: 130, loss: table("years.csv", "motor", byYear) };
  const model = { sameYears: true, lines: { hail: events("hail"), motor, storm: events("storm") } };
  expectClose(worth(model).value, ofResults([40, -55, 30, 26]), 1e-9);
  const layer = { type: "excess-of-loss", retention: 35, limit: 20, premium: 2 };
  expectClose(worth(model, layer).value, ofResults([38, -42, 28, 24]), 1e-9);
});

test("one loss is the case of one line", () => {
  const treaties = [
    { type: "stop-loss", retention: 20, loading: 0.4 },
    { type: "quota-share", retained: 0.8, commission: 0.2 },
    { type: "excess-of-loss", retention: 8, limit: 10, loading: 0.5, reinstatementPremium: [0, 1] },
  ];
  const [single, lines] = [{ premium: 18, ...fire }, { lines: { fire: { premium: 18, ...fire } } }];
  expect(worth(lines, treaties)).toEqual(worth(single, treaties));
  const simulated = worth(single, treaties, { method: "simulation", paths: 10_000 });
  expectClose(worth(single, treaties).value, simulated.value, 0, 4 * simulated.error);
});

test("the stated error of drawn years covers the truth, which moves with the seed", () => {
  const { motor, reserves } = LAWS;
  const model = {
    expenses: 22,
    lines: { motor, reserves },
    correlations: [{ between: ["motor", "Reserves"], value: 0.5 }],
  };
  const truth = worth({ result: normal(8, Math.sqrt(144 + 81 + 108)) }).value;
  const found = [1, 2, 3].map((seed) => worth(model, undefined, { seed }));
  expect(new Set(found.map(({ value }) => value)).size).toBe(3);
  for (const { value, error } of found) {
    expectClose(value, truth, 0, error);
    expect(error).toBeLessThan(0.005 * truth);
  }
});

test("a searched share of a quote lands on an end when its price is far from fair", () => {
  const quote = (premium) => ({ type: "excess-of-loss", retention: 5, limit: 30, premium, share: { min: 0 } });
  const shareAt = (premium) => optimize(scenarioOf({ lines: LAWS }, quote(premium))).results[0].parameters.reinsurance;
  expect([shareAt(1), shareAt(9)]).toMatchObject([{ share: 1 }, { share: 0 }]);
});

const layer = (more) => ({ type: "excess-of-loss", retention: 5, limit: 10, premium: 1, ...more });
const pair = (first, second, value) => ({ between: [first, second], value });
const many = (count, item) => Array.from({ length: count }, (_, index) => item(index));

test.each([
  ["an unknown line", { lines: LAWS }, layer({ lines: ["fier"] }), /lines\.0.*no line "fier".*"fire"/],
  ["a layer on a line without claims", { lines: LAWS }, layer({ lines: "motor" }), /"motor" has no claims/],
  ["a treaty on a result", { lines: LAWS }, { type: "stop-loss", loading: 0, lines: ["reserves"] }, /never reinsured/],
  ["lines of a model without them", { premium: 18, ...fire }, layer({ lines: ["fire"] }), /no lines/],
  [
    "a commission without premium",
    { lines: LAWS },
    { type: "quota-share", commission: 0.2, lines: ["fire"] },
    /"fire" has no premium/,
  ],
  [
    "too few costs of reinstatements",
    { lines: LAWS },
    layer({ reinstatements: 2, reinstatementPremium: [1] }),
    /1 cost, and reinstatements is 2/,
  ],
  ["21 optional quotes", { lines: LAWS }, many(21, () => layer({ optional: true })), /more than 20 optional quotes/],
  ["lines beside a loss", { lines: LAWS, ...fire }, undefined, /lines and loss do not go together/],
  [
    "51 lines",
    { lines: Object.fromEntries(many(51, (index) => [`line ${index}`, fire])) },
    undefined,
    /51, and the limit is 50/,
  ],
  ["a name with a dot", { lines: { "a.b": fire } }, undefined, /cannot be a name/],
  ["a line with a premium alone", { lines: { motor: { premium: 3 } } }, undefined, /lines\.motor.*loss.*result/],
  [
    "correlations that cannot all hold",
    { lines: LAWS, correlations: [pair("motor", "fire", 0.9), pair("motor", "reserves", 0.9)] },
    undefined,
    /cannot all hold/,
  ],
  [
    "a correlation of a line that shares its years",
    { lines: { storm: events("storm"), hail: events("hail"), fire }, correlations: [pair("fire", "hail", 0.2)] },
    undefined,
    /"hail" shares its years with "storm"/,
  ],
  [
    "tables with different numbers of years",
    { lines: { storm: events("storm"), hail: events("hail", { periods: 5 }) } },
    undefined,
    /4 years and "hail" has 5 years.*periods/,
  ],
  [
    "files that number their years differently",
    {
      sameYears: true,
      lines: {
        motor: { loss: table("years.csv", "motor", byYear) },
        other: { loss: table("other.csv", "loss", byYear) },
      },
    },
    undefined,
    /Number the years alike|periods/,
  ],
  [
    "a cap on shared years",
    { lines: { storm: events("storm", { capAt: 9 }), hail: events("hail") } },
    undefined,
    /capAt would part them/,
  ],
])("%s is refused", (_, model, reinsurance, message) => {
  expect(() => scenarioOf(model, reinsurance)).toThrow(message);
});

test.each([
  [
    "a sum of columns of one file",
    {
      premium: 130,
      loss: { distribution: "sum", parts: [table("years.csv", "motor"), table("years.csv", "reserves")] },
    },
    undefined,
    /independent.*lines/,
  ],
  [
    "a quota share of a premium that the claims do not match",
    { premium: 90, ...fire },
    { type: "quota-share", retained: 0.5, commission: 0.2 },
    /6 times its expected recoveries/,
  ],
])("%s draws a warning", (_, model, reinsurance, message) => {
  expect(scenarioOf(model, reinsurance).warnings.join()).toMatch(message);
});
