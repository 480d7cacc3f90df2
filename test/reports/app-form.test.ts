import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseScenario } from "../../index.js";
import { modelForm, prepareForm, prepareSaved } from "../../reports/app/prepare.js";
import { readScenario } from "../../reports/app/read-scenario.js";
import { readTable } from "../../reports/app/read-table.js";
import { inPageWords } from "../../reports/app/settings.js";
import { readField } from "../../reports/field.js";
import { portableText } from "../../reports/scenario-text.js";

const bytes = (text) => new TextEncoder().encode(text);
const example = (name, settings = {}) => readTable(name, readFileSync(`examples/data/${name}`), settings);
const { parts } = modelForm();
const question = (id) => parts.flatMap(({ questions = [] }) => questions).find((it) => it.id === id);

const answers = (values, prefix = "") =>
  Object.fromEntries(Object.entries(values).map(([id, value]) => [id, { field: prefix + id, value }]));
const items = (part, list) =>
  list.map(({ type, ...values }, at) => ({ number: at + 1, type, answers: answers(values, `${part}-${at + 1}-`) }));

function prepared(data, { today = [], quote = [], ...values }) {
  const firm = { surplus: 200, minimumCapital: 10, discount: 0.08, horizon: 5, ...values };
  const replies = { answers: answers(firm), items: { today: items("today", today), quote: items("quote", quote) } };
  return prepareForm({ data, replies, labels: { surplus: "Surplus" } });
}

const events = example("event-losses.csv").data;

test.each([
  ["discount", "5%", 0.05],
  ["discount", "5", 0.05],
  ["discount", "0,05", 0.05],
  ["discount", "", 0.08],
  ["ruin", "0.5", 0.005],
  ["ruin", "0.005", 0.005],
  ["ruin", " ", undefined],
  ["surplus", "1,250,000", 1_250_000],
])("the %s typed as %j is %s", (id, text, value) => {
  const reading = readField(question(id), text);
  expect([reading.value, reading.faulty]).toEqual([value, undefined]);
});

test.each([
  ["", "needs a number"],
  ["1,250", "decimals or thousands"],
  ["400m", "digits alone"],
  ["5%", "not a percentage"],
])("a surplus typed as %j is refused", (text, cause) => {
  expect(readField(question("surplus"), text)).toEqual({ faulty: true, note: expect.stringContaining(cause) });
});

test("a rate typed without its sign is said back", () => {
  expect(readField(question("ruin"), "0.05").note).toBe("Read as 5%.");
});

test("each kind of file is told by its columns, and a guess is put to the user", () => {
  const danish = example("danish-fire.csv");
  // McNeil (1997): 2,167 losses, of which 109 exceed 10.
  expect(danish).toMatchObject({ kind: "claims", data: { law: { tail: { above: 10 } } } });
  expect(danish.facts[0]).toEqual(["Claims", "2,167", "in 11 years"]);
  expect(danish.figures.length).toBeGreaterThanOrEqual(3);
  expect(example("capital-model.csv", { column: "result" })).toMatchObject({
    kind: "results",
    points: [{ option: "kind" }],
  });
  expect(events).toMatchObject({ kind: "events", law: { weightColumn: "rate" } });
});

test("numbered years are not taken for claims, nor dated claims with refunds for years", () => {
  const kindOf = (header, row) =>
    readTable("t.csv", bytes([header, ...Array.from({ length: 40 }, (_, at) => row(at))].join("\n")), {}).kind;
  const signed = (at) => ((at * 37) % 50) - 10.5;
  expect(kindOf("simulation,net", (at) => `${at + 1},${signed(at)}`)).toBe("results");
  expect(kindOf("simulation,loss", (at) => `${at + 1},${signed(at) + 20}`)).toBe("losses");
  expect(kindOf("year,amount", (at) => `${2020 + (at % 4)},${signed(at)}`)).toBe("claims");
});

test("an event table's facts and curve are those of its rates", () => {
  const { facts, figures } = readTable("events.csv", bytes("event,rate,loss\n1,0.1,10\n2,0.02,100\n"), {});
  expect(facts[1][1]).toBe("3");
  expect(figures[0].series[0].points).toEqual([
    [100, expect.closeTo(1 - Math.exp(-0.02), 12)],
    [10, expect.closeTo(1 - Math.exp(-0.12), 12)],
  ]);
});

test("claims without dates stop at their period, which the years or the rate settle", () => {
  const list = (settings) => readTable("list.csv", bytes("loss\n1\n2.5\n4\n7\n3\n12\n"), settings);
  expect(list({})).toMatchObject({ data: undefined, points: [{ option: "years", stops: true }] });
  expect(inPageWords(list({}).points[0].message)).toContain(
    "with “Years covered”, or the dates with “Column of the dates”.",
  );
  expect(list({ years: 3 }).data.claimRate).toBe(2);
  expect(list({ claimRate: 5 })).toMatchObject({ points: [], data: { claimRate: 5 } });
  expect(list({ years: -1 }).points).toMatchObject([{ option: "years", stops: true }]);
});

test("a tail without a mean asks for the policy limit, and takes no placeholder", () => {
  const claims = bytes(`loss\n${Array.from({ length: 400 }, (_, at) => ((at + 0.5) / 400) ** -1.5).join("\n")}`);
  expect(readTable("wild.csv", claims, { years: 4 }).points).toMatchObject([{ option: "cap", stops: true }]);
  expect(readTable("wild.csv", claims, { years: 4, cap: 1e6 }).data.law.capAt).toBe(1e6);
});

test("quotes are tried alone and together where they fit, and today's policy keeps its own", () => {
  const { job } = prepared(events, {
    premium: 60,
    today: [{ type: "ratio", ratio: 0.4 }],
    quote: [
      { type: "share", retained: 0.7, commission: 0.2, held: true },
      { type: "layer", retention: 50, limit: 100, premium: 6, held: true },
      { type: "layer", retention: 100, premium: 9 },
    ],
  });
  expect(job.document.strategies.map(({ label }) => label)).toEqual([
    "as today",
    "no cover",
    "quote 1, quota share",
    "quote 2, 100 xs 50",
    "quote 3, unlimited xs 100",
    "quotes 1 and 2",
    "quotes 1 and 3",
  ]);
  expect(job.document.strategies[0]).toMatchObject({
    current: true,
    floor: 10,
    reinsurance: [{ retention: 50 }, { retained: 0.7 }],
  });
});

test("every rule for today and every kind of quote makes a scenario", () => {
  const rules = [{ type: "fixed", rate: 5 }, { type: "target", level: 300 }, { type: "nothing" }];
  const covers = [
    { type: "aggregate", retention: 90, premium: 4 },
    { type: "aggregate", retention: 90, limit: 50, premium: 2 },
  ];
  for (const rule of rules) expect(prepared(events, { premium: 60, today: [rule], quote: covers }).faults).toEqual([]);
});

test("a fault names the field that caused it, once, and a doubt its label", () => {
  const layer = { type: "layer", retention: 50, limit: 100, premium: 6 };
  const fieldsOf = (values) => prepared(events, { premium: 60, ...values }).faults.map(({ field }) => field);
  expect(fieldsOf({ surplus: -1 })).toEqual(["surplus"]);
  expect(fieldsOf({ interest: 0.09 })).toEqual(["interest"]);
  expect(fieldsOf({ quote: [layer, { ...layer, retention: 150, premium: -1 }] })).toEqual(["quote-2-premium"]);
  expect(prepared(events, { premium: 60, surplus: 5 }).job.warnings).toEqual([
    expect.stringMatching(/^Surplus: .* below/),
  ]);
});

test("a saved scenario asks for the file that it names, and takes changes from its fields", () => {
  const scenario = readFileSync("examples/capital-model.yaml");
  expect(readScenario("s.yaml", scenario, new Map())).toEqual({ missing: "capital-model.csv" });
  const files = new Map([["capital-model.csv", readFileSync("examples/data/capital-model.csv")]]);
  const { saved } = readScenario("s.yaml", scenario, files);
  const change = (id, to) => ({ ...saved.controls.find((control) => control.id === id), to });
  const { job } = prepareSaved({
    saved,
    changes: [change("model-surplus", 900), change("max-worstYearRuinProbability", 0.01)],
  });
  expect(job.document).toMatchObject({
    model: { surplus: 900 },
    objective: { subjectTo: { worstYearRuinProbability: { max: 0.01 } } },
  });
  expect(prepareSaved({ saved, changes: [change("discount", -1)] }).faults).toMatchObject([{ field: "discount" }]);
});

test("a scenario holds its amounts while it can be read again, and otherwise names their file", () => {
  const { document, tables } = prepared(events, { premium: 60 }).job;
  const small = portableText({ document, tables });
  expect(small.needsFiles).toBe(false);
  expect(parseScenario(small.text).model.loss.mean).toBeCloseTo(33.2267, 3);
  const large = portableText({ document, tables: { ...tables, "model.loss.claims": new Float64Array(600_000) } });
  expect(large).toEqual({ needsFiles: true, text: expect.stringContaining("file: event-losses.csv") });
});

test("a value marked REPLACE stays marked, in the advice and in the saved scenario, until it is changed", () => {
  const text = `model:
  type: yearly
  surplus: 50 # REPLACE
  result: { distribution: normal, mean: 5, sd: 9 } # REPLACE
discount: 5% # REPLACE
strategies:
  - { type: barrier, level: 60 } # REPLACE
`;
  const { saved } = readScenario("draft.yaml", bytes(text), new Map());
  const { job } = prepareSaved({
    saved,
    changes: [{ ...saved.controls.find(({ id }) => id === "model-surplus"), to: 70 }],
  });
  expect(job.warnings).toEqual([expect.stringContaining("model.result, discount and strategies.0 are placeholders")]);
  expect(parseScenario(portableText(job).text).placeholders.sort()).toEqual([
    "discount",
    "model.result",
    "strategies.0",
  ]);
});
