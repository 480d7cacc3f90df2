import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseScenario, study } from "../../index.js";
import { linesIn } from "../../reports/app/lines.js";
import { readPasted } from "../../reports/app/paste.js";
import { modelForm, prepareForm, prepareSaved } from "../../reports/app/prepare.js";
import { readScenario } from "../../reports/app/read-scenario.js";
import { readTable } from "../../reports/app/read-table.js";
import { labelsIn, repliesOf } from "../../reports/app/replies.js";
import { savedScenario, unzipped, zipped } from "../../reports/app/saved-files.js";
import { sharedStudy } from "../../reports/app/shared-study.js";
import { studyTasks } from "../../reports/app/study-tasks.js";
import { readField } from "../../reports/field.js";
import { scenarioOf } from "../../reports/page/tasks.js";
import { portableText } from "../../reports/scenario-text.js";

const bytes = (text) => new TextEncoder().encode(text);
const table = (header, count, row) => bytes([header, ...Array.from({ length: count }, (_, at) => row(at))].join("\n"));
const dataOf = (name) => readFileSync(`examples/data/${name}`);
const example = (name, typed = {}) => readTable(name, dataOf(name), typed);
const offer = ({ offers }, id) => offers.find((it) => it.id === id);
const stops = ({ offers }) => offers.filter((it) => it.stops).map(({ id }) => id);

const { parts, examples, suggested } = modelForm();
const NAMES = { id: "names", questions: ["currency", "unit", "title"].map((id) => ({ id, unit: "text", empty: "-" })) };
const question = (id) => parts.flatMap(({ questions = [] }) => questions).find((it) => it.id === id);

/** What the page makes of some files, each with its settings and perhaps its bytes, and of the form's text. */
function prepared(files, own) {
  const labels = labelsIn(own);
  const cards = Object.entries(files).map(([name, { content = dataOf(name), ...typed }]) => {
    const reading = readTable(name, content, typed, labels);
    expect([reading.fault, stops(reading)]).toEqual([undefined, []]);
    return { typed, reading, fieldOf: (id) => `${name}-${id}` };
  });
  const lines = linesIn(cards, labels);
  const { readings, ...answered } = repliesOf([NAMES, ...parts], { ...suggested(lines), ...own }, lines);
  expect(Object.entries(readings).filter(([, { faulty }]) => faulty)).toEqual([]);
  return prepareForm({ lines, ...answered });
}

const item = (id, fields) => Object.fromEntries(Object.entries(fields).map(([key, text]) => [`${id}-${key}`, text]));
const EVENTS = { "event-losses.csv": {} };
const FIRM = { surplus: "200", premium: "60" };
const LAYER = { retention: "50", limit: "100", premium: "6" };
const faultsOf = (typed, files = EVENTS) => prepared(files, { ...FIRM, ...typed }).faults.map(({ field }) => field);
const MILLIONS = { currency: "EUR", unit: "million" };

test.each([
  ["discount", "5", {}, 0.05, "Read as 5%."],
  ["discount", "0,05", {}, 0.05, "Read as 5%."],
  ["discount", "", {}, 0.08, undefined],
  ["ruin", "0.5", {}, 0.005, "Read as 0.5%, or 1 in 200."],
  ["ruin", "1 in 200", {}, 0.005, "Read as 0.5%, or 1 in 200."],
  ["ruin", "1 in 1,000", {}, 0.001, "Read as 0.1%, or 1 in 1,000."],
  ["ruin", " ", {}, undefined, undefined],
  ["surplus", "1,250,000", {}, 1_250_000, "Read as 1,250,000."],
  ["surplus", "300 000", {}, 300_000, "Read as 300,000."],
  ["surplus", "300m", {}, 3e8, "Read as 300,000,000."],
  ["surplus", "€300,000", {}, 3e5, "Read as 300,000."],
  ["surplus", "300m", MILLIONS, 300, "Read as 300 million EUR."],
  ["surplus", "300 MIO", MILLIONS, 300, "Read as 300 million EUR."],
  ["surplus", "300 MEUR", MILLIONS, 300, "Read as 300 million EUR."],
  ["surplus", "1.2 bn", MILLIONS, 1200, "Read as 1,200 million EUR."],
  ["surplus", "€300,000,000", MILLIONS, 300, "Read as 300 million EUR."],
  ["premium", "EUR 4,4 mn", { unit: "thousand" }, 4400, "Read as 4,400 thousand a year."],
  ["minimumCapital", "45 %", MILLIONS, "45%", "Read as 45% of the requirement."],
])("the %s typed as %j among %j is %s", (id, text, labels, value, note) => {
  expect(readField(question(id), text, labels)).toEqual({ value, note });
});

test.each([
  ["", {}, "needs a number"],
  ["1,250", {}, "decimals or thousands"],
  ["5%", {}, "not a percentage"],
  ["about 300", {}, "not an amount"],
  ["300 MIL", {}, "not an amount"],
  ["$300m", MILLIONS, "no currency is converted"],
  ["€300", MILLIONS, "300 or 300 million"],
  ["300m", { unit: "lakh" }, "not known"],
  ["400m", undefined, "digits alone"],
])("a surplus typed as %j among %j is refused", (text, labels, cause) => {
  expect(readField(question("surplus"), text, labels)).toEqual({ faulty: true, note: expect.stringContaining(cause) });
});

test("each kind of file is told by its columns, and a guess is put to the user", () => {
  const danish = example("danish-fire.csv");
  // McNeil (1997): 2,167 losses, of which 109 exceed 10.
  expect(danish).toMatchObject({ kind: "claims", lines: [{ name: "danish-fire", law: { tail: { above: 10 } } }] });
  expect(danish.facts[0][1][0]).toEqual(["Claims", "2,167", "in 11 years"]);
  expect(danish.figures.length).toBeGreaterThanOrEqual(3);
  const results = example("capital-model.csv", { column: "result" });
  expect([results.kind, offer(results, "kind").isDoubted]).toEqual(["results", true]);
  expect(example("event-losses.csv")).toMatchObject({ kind: "events", lines: [{ law: { weightColumn: "rate" } }] });
});

test("numbered years are not taken for claims, nor dated claims with refunds for years", () => {
  const kindOf = (header, row) => readTable("t.csv", table(header, 40, row)).kind;
  const signed = (at) => ((at * 37) % 50) - 10.5;
  expect(kindOf("simulation,net", (at) => `${at + 1},${signed(at)}`)).toBe("results");
  expect(kindOf("simulation,loss", (at) => `${at + 1},${signed(at) + 20}`)).toBe("losses");
  expect(kindOf("year,amount", (at) => `${2020 + (at % 4)},${signed(at)}`)).toBe("claims");
});

test("an event table's facts and curve are those of its rates", () => {
  const { facts, figures } = readTable("events.csv", bytes("event,rate,loss\n1,0.1,10\n2,0.02,100\n"));
  expect(facts[0][1][1][1]).toBe("3");
  expect(figures[0].series[0].points).toEqual([
    [100, expect.closeTo(1 - Math.exp(-0.02), 12)],
    [10, expect.closeTo(1 - Math.exp(-0.12), 12)],
  ]);
});

test("claims without dates stop at their period, which the years or the rate settle", () => {
  const list = (typed) => readTable("list.csv", bytes("loss\n1\n2.5\n4\n7\n3\n12\n"), typed);
  expect([list({}).lines, stops(list({}))]).toEqual([undefined, ["years"]]);
  expect(offer(list({}), "years").note).toContain("with “Years covered”, or the dates with “Column of the dates”.");
  expect(list({ years: "3" }).lines[0].claimRate).toBe(2);
  expect(list({ claimRate: "5" }).lines[0].claimRate).toBe(5);
  expect(stops(list({ years: "-1" }))).toEqual(["years"]);
});

test("a tail without a mean asks for the policy limit, and takes no placeholder", () => {
  const claims = table("loss", 400, (at) => ((at + 0.5) / 400) ** -1.5);
  expect(stops(readTable("wild.csv", claims, { years: "4" }))).toEqual(["cap"]);
  expect(readTable("wild.csv", claims, { years: "4", cap: "1m" }).lines[0].law.capAt).toBe(1e6);
});

test("a list of claims is split into lines over the whole list's period, and columns are added up", () => {
  const row = (at) => `${at % 4 ? 2016 + (at % 5) : 2018},${at % 4 ? "Motor" : "Fire"},${1 + (at % 7)},2`;
  const typed = { splitBy: "class", columns: "paid\nreserve" };
  const read = readTable("claims.csv", table("year,class,paid,reserve", 80, row), typed);
  const { lines } = read;
  expect(offer(read, "columns").choices.map(([name]) => name)).toEqual(["paid", "reserve"]);
  expect(lines.map(({ name, contents }) => [name, contents.amounts.length])).toEqual([
    ["Fire", 20],
    ["Motor", 60],
  ]);
  // All of the fires fell in one year of five.
  expect([lines[0].claimRate, lines[0].contents.amounts[0]]).toEqual([4, 3]);
});

test("rows that repeat a loss wait for a choice, and a table's spread is taken and said", () => {
  const row = (at) => `${1 + (at >> 1)},${at % 2 ? "GR" : "GU"},0.01,${at % 2 ? 10 : 15},2,1,100`;
  const events = table("EVENTID,PERSPCODE,RATE,PERSPVALUE,STDDEVI,STDDEVC,EXPVALUE", 40, row);
  const open = readTable("rms.csv", events);
  expect([open.lines, stops(open), offer(open, "splitBy")]).toEqual([undefined, ["where:PERSPCODE"], undefined]);
  const gross = readTable("rms.csv", events, { "where:PERSPCODE": "GR" });
  expect(gross.facts[0][1][1]).toEqual(["Expected loss", "2", "a year"]);
  expect(gross.lines[0].law).toMatchObject({ sdColumn: ["STDDEVI", "STDDEVC"], exposureColumn: "EXPVALUE" });
  expect(offer(gross, "sdColumn")).toMatchObject({ isLeading: true, note: expect.stringContaining("STDDEVC") });
});

test("several columns wait for a choice, each line has its sign, and a total is not taken beside its parts", () => {
  expect(stops(example("insurer-years.csv"))).toEqual(["column"]);
  expect(stops(example("capital-model.csv", { columns: "underwriting\ninvestment\nresult" }))).toEqual(["columns"]);
  const kinds = (typed) => example("insurer-years.csv", typed).lines.map(({ kind }) => kind);
  expect(kinds({ columns: "motor\nreserves" })).toEqual(["losses", "results"]);
  expect(kinds({ columns: "motor\nreserves", "role:reserves": "losses" })).toEqual(["losses", "losses"]);
});

test("the first example is the insurer of the manual, and opens again from its zip", () => {
  const { files, typed } = examples[0];
  const { job } = prepared(files, typed);
  const stated = parseScenario(readFileSync("examples/insurer.yaml"), {
    readFile: (name) => readFileSync(`examples/${name}`),
    set: ["model.leftOut=[]"],
  });
  const gist = ({ model: { lines, loss, ...firm }, entries, basis, objective }) => ({
    firm,
    lines: Object.entries(lines)
      .map(([name, { premium, loss, result = loss }]) => [name, premium, result.mean.toFixed(9), Boolean(loss)])
      .sort(),
    rules: entries.map(({ given, attachments }) => [given, attachments.map((it) => [it.label, it.given, it.terms])]),
    goal: [basis.discount, objective.constraints],
  });
  const [own, manual] = [scenarioOf(job), stated].map(gist);
  for (const { firm } of [own, manual]) firm.sharedYears = firm.sharedYears.map((group) => group.toSorted());
  expect(own).toEqual(manual);
  expect(job.document.model.lines.storm.loss.eventColumn).toBe("event");

  const { text, needs } = savedScenario(job);
  expect(needs).toEqual(Object.keys(files));
  const opened = new Map(unzipped("s.zip", zipped(text, new Map(needs.map((name) => [name, dataOf(name)])))));
  const { saved } = readScenario("scenario.yaml", opened.get("scenario.yaml"), opened);
  const again = prepareSaved({ saved, changes: [] }).job;
  expect(again.document).toEqual(job.document);
  expect(Object.keys(again.tables).sort()).toEqual(Object.keys(job.tables).sort());
  for (const [key, amounts] of Object.entries(job.tables))
    expect(Buffer.from(again.tables[key].buffer).equals(Buffer.from(amounts.buffer)), key).toBe(true);
});

test("every other example makes a scenario", () => {
  for (const { files, typed } of examples.slice(1)) expect(prepared(files, typed).faults).toEqual([]);
});

test("typed lines are never certain, and what is left out is named in the scenario and its advice", () => {
  const bare = prepared(EVENTS, FIRM).job;
  expect(bare.document.model.leftOut).toEqual(["attritional claims", "reserves", "investments"]);
  const { job } = prepared(EVENTS, {
    ...{ surplus: "200", premium: "200", reserves: "amounts", reservesSd: "9" },
    ...{ attritional: "ratio", attritionalRatio: "40", attritionalRatioSd: "3%" },
    ...item("line-1", { name: "marine", type: "ratio", premium: "50", ratio: "70%", ratioSd: "10%" }),
    ...item("correlation-1", { first: "Marine", second: "reserves", value: "0.5" }),
  });
  expect(job.document.model).toMatchObject({
    expenses: 0,
    lines: {
      "event-losses": { premium: 150 },
      attritional: { loss: { mean: 80, sd: 6 } },
      reserves: { result: { mean: 0, sd: 9 } },
      marine: { premium: 50, loss: { mean: 35, sd: 5 } },
    },
    correlations: [{ value: 0.5 }],
    leftOut: ["investments"],
  });
  expect(job.warnings).toEqual([expect.stringContaining("leaves out investments, so the firm is less safe")]);
  expect(faultsOf({ attritional: "amounts", attritionalMean: "9", attritionalSd: "0" })).toEqual(["attritionalSd"]);
  const whole = prepared({ "capital-model.csv": { column: "result" } }, { surplus: "800" });
  expect(whole.job.document.model.leftOut).toEqual([]);
});

test("a file in another unit is asked about, and then converted, in the saved scenario too", () => {
  const typed = { surplus: "200m", premium: "€60,000,000" };
  expect(faultsOf(typed)).toEqual(["event-losses.csv-unit"]);
  const inMillions = { "event-losses.csv": { unit: "million" } };
  expect(faultsOf({}, inMillions)).toEqual(["unit"]);
  const { model } = parseScenario(savedScenario(prepared(inMillions, { ...typed, unit: "thousand" }).job).text);
  expect([model.surplus, model.premium, model.loss.mean]).toEqual([200_000, 60_000, expect.closeTo(33_226.7, 0)]);
});

test("twenty quotes are one search, today's policy keeps its own, and it may have no top", () => {
  const quotes = Array.from({ length: 20 }, (_, at) =>
    item(`quote-${at + 1}`, { ...LAYER, retention: String(50 + 10 * at), held: at === 3 ? "yes" : "" }),
  );
  const typed = Object.assign({ ...FIRM, ...item("today-1", { type: "ratio", ratio: "40" }) }, ...quotes);
  const [today, searched, ...others] = prepared(EVENTS, typed).job.document.strategies;
  expect(today).toMatchObject({ current: true, ratio: 0.4, level: Infinity, reinsurance: [{ retention: 80 }] });
  expect([searched.reinsurance.filter(({ optional }) => optional).length, others]).toEqual([20, []]);
});

test("every rule, kind of quote and option makes a scenario", () => {
  const rules = [{ type: "fixed", rate: "5" }, { type: "target", level: "150%" }, { type: "nothing" }];
  const typed = {
    ...{
      ...FIRM,
      requirement: "90",
      measure: "tvar",
      ruin: "1 in 200",
      rule: "both",
      floor: "120%",
      fresh: "called",
      cost: "10%",
    },
    ...item("quote-1", { type: "aggregate", retention: "90", premium: "4" }),
    ...item("quote-2", { type: "aggregate", ...LAYER }),
    ...item("quote-3", { type: "share", retained: "70", commission: "20" }),
  };
  for (const rule of rules) {
    const { job, faults } = prepared(EVENTS, { ...typed, ...item("today-1", rule) });
    expect(faults).toEqual([]);
    expect(job.document).toMatchObject({
      model: { capitalRequirement: { confidence: 0.99, riskMeasure: "tvar", today: 90 } },
      strategies: [{ current: true }, { recapitalization: { cost: 0.1 } }, { ratio: 0.5, floor: "120%" }],
      objective: { subjectTo: { yearlyRuinProbability: { max: 0.005 } } },
    });
  }
});

const MARINE = item("line-1", { name: "marine", mean: "9", sd: "2" });

test.each([
  ["surplus", { surplus: "-1" }],
  ["interest", { interest: "9%" }],
  ["minimumCapital", { minimumCapital: "45%" }],
  ["quote-2-premium", { ...item("quote-1", LAYER), ...item("quote-2", { ...LAYER, premium: "-1" }) }],
  ["quote-1-held", item("quote-1", { ...LAYER, held: "yes" })],
  ["quote-1-lines", { ...MARINE, ...item("quote-1", { ...LAYER, lines: "marin" }) }],
  // Without its own premium, the line's losses would be ceded for nothing.
  [
    "quote-1-lines",
    { ...MARINE, ...item("quote-1", { type: "share", lines: "marine", retained: "50", commission: "9" }) },
  ],
  ["premium", { ...MARINE, "line-1-premium": "70" }],
  ["line-1-name", { ...MARINE, "line-1-name": "Event-Losses" }],
  ["correlation-1-second", { ...MARINE, ...item("correlation-1", { first: "marine", second: "x", value: "0.2" }) }],
])("a fault stands beside %s, once", (field, typed) => {
  expect(faultsOf(typed)).toEqual([field]);
});

test("files of unequal years are not paired, and a doubt has its field's label", () => {
  const years = (count) => ({ content: table("year,loss", count, (at) => `${at + 1},${10 + ((7 * at) % 13)}`) });
  const files = { "a.csv": years(300), "b.csv": years(400) };
  expect([faultsOf({}, files), faultsOf({ years: "apart" }, files)]).toEqual([["years"], []]);
  const { warnings } = prepared(EVENTS, { ...FIRM, surplus: "5", minimumCapital: "10" }).job;
  expect(warnings).toContainEqual(expect.stringMatching(/^Surplus: .* below/));
});

test("pasted rows go by their headers, and a column that no field takes is named", () => {
  const text = [
    "Renewal 2027",
    "Layer\tPerils\tPremium (EUR m)\tReinstatements\tCeded\tCommission\tROL\tExpiring",
    '40m xs 20m\t"storm,\nhail"\t4,4\t1 @ 100%\t\t\t11%\tYes',
    "unlimited xs 300\tall\t2\tunlimited\t\t\t\tno",
    "Motor quota share\tmotor\t\t\t25%\t24.5%\t\t",
  ].join("\r\n");
  expect(readPasted({ text })).toMatchObject({
    unused: ["ROL"],
    rows: [
      { type: "layer", limit: "40m", retention: "20m", premium: "4,4", reinstatementPremium: "100%", held: "yes" },
      { type: "layer", label: "", lines: "", limit: "", retention: "300", reinstatements: "", held: "" },
      { type: "share", lines: "motor", retained: "75%", commission: "24.5%" },
    ],
  });
  expect(readPasted({ text: "40\t20\n70\t80\n", start: "limit" }).rows).toEqual([
    { limit: "40", retention: "20" },
    { limit: "70", retention: "80" },
  ]);
  const odd = readPasted({ text: "Type\tLimit\nSurplus treaty\t\nQuota share\t50" });
  expect(odd).toMatchObject({ rows: [{ type: "Surplus treaty" }, { type: "share" }], idle: ["Limit of cover"] });
});

/** Workers that share nothing but copies. */
function workers(count, calls, fails = () => false) {
  return Array.from({ length: count }, (_, worker) => {
    const tasks = studyTasks(async (whole) => whole);
    return {
      async ask(task, input) {
        if (task === "call") calls.push([worker, input.call.task]);
        if (task === "call" && fails(input.call)) return { fault: "it failed" };
        return { output: structuredClone(await tasks[task](structuredClone(input))) };
      },
    };
  });
}

test("workers that cannot wait for each other give the study of one thread, and search once", async () => {
  const line = item("line-1", { name: "motor", mean: "50", sd: "9" });
  const { job } = prepared(
    {},
    { surplus: "40", premium: "60", ...line, ...item("today-1", { type: "target", level: "50" }) },
  );
  const calls = [];
  const shared = sharedStudy(
    workers(3, calls, ({ task }) => task === "cut-largest"),
    job,
  );
  const advice = await shared.advise(() => {});
  const { output } = await shared.report(advice.output, () => {});
  expect(output).toEqual(study(scenarioOf(job)));
  expect(output.doubts[0].text).toMatch(/leaves out attritional claims, reserves and investments/);
  expect(calls.filter(([, task]) => task === "search").length).toBe(2);
  expect(new Set(calls.map(([worker]) => worker)).size).toBe(3);
});

test.each(["claims", "events"])("the %s that an earlier release's page saved are studied as they stand", (name) => {
  const text = readFileSync(`test/project/released/d5284ab/saved/${name}.yaml`);
  const { job } = prepareSaved({ saved: readScenario("s.yaml", text, new Map()).saved, changes: [] });
  expect(job.document).toEqual(parseScenario(text).document);
  expect(scenarioOf(job).basis.discount).toBe(job.document.discount);
});

test("two files of one name in different folders are not taken for each other", () => {
  const line = (file) => ({ premium: 5, loss: { distribution: "empirical", file } });
  const model = { type: "yearly", surplus: 9, lines: { a: line("a/loss.csv"), b: line("b/loss.csv") } };
  const files = new Map([["loss.csv", bytes("loss\n1\n2\n7\n")]]);
  expect(readScenario("s.json", bytes(JSON.stringify({ model, discount: 0.08 })), files).fault).toContain(
    "cannot tell",
  );
});

test("a saved scenario asks for the file that it names, and takes changes from its fields", () => {
  const scenario = readFileSync("examples/capital-model.yaml");
  expect(readScenario("s.yaml", scenario, new Map())).toEqual({ missing: "capital-model.csv" });
  const files = new Map([["capital-model.csv", readFileSync("examples/data/capital-model.csv")]]);
  const { saved } = readScenario("s.yaml", scenario, files);
  const change = (id, to) => ({ ...saved.controls.find((control) => control.id === id), to });
  const { job } = prepareSaved({
    saved,
    changes: [change("model-surplus", 900), change("max-yearlyRuinProbability", 0.01)],
  });
  expect(job.document).toMatchObject({
    model: { surplus: 900 },
    objective: { subjectTo: { yearlyRuinProbability: { max: 0.01 } } },
  });
  expect(prepareSaved({ saved, changes: [change("discount", -1)] }).faults).toMatchObject([{ field: "discount" }]);
});

test("a scenario holds its amounts while it can be read again, and otherwise names their file", () => {
  const { document, tables } = prepared(EVENTS, FIRM).job;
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
