import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { fromJSONSchema } from "zod";
import { scenarioJsonSchema } from "../../scripts/json-schema/scenario.js";

const shipped = readFileSync("docs/scenario.schema.json", "utf8");
const schema = fromJSONSchema(JSON.parse(shipped));
const examples = readdirSync("examples", { recursive: true, encoding: "utf8" }).filter((name) =>
  name.endsWith(".yaml"),
);
const accepts = (text: string): boolean => schema.safeParse(parse(text, { merge: true })).success;

test('the schema that ships is current; "npm run schema" writes it again', () => {
  expect(JSON.parse(shipped)).toEqual(JSON.parse(scenarioJsonSchema()));
});

test.each(examples)("the schema accepts %s", (name) => {
  expect(accepts(readFileSync(`examples/${name}`, "utf8"))).toBe(true);
});

const VALID = `
model: { type: compound-poisson, surplus: 1_000, loading: 20%, claimRate: 1, claims: { distribution: exponential, mean: 3 } }
discount: 0.05
strategies: [{ type: barrier, level: { max: 9 } }]
objective: { maximize: { dividends: 1 }, subjectTo: { lifetime: { min: 10 } } }`;

test.each([
  ["surplus", "surplos"],
  ["1_000", "-1"],
  ["20%", "much"],
  ["claimRate: 1,", ""],
  ["mean", "shape"],
  ["level", "beta"],
  ["type: barrier, level: { max: 9 }", "type: stop-loss"],
  ["dividends", "profit"],
  ["min", "least"],
])("the schema flags %s changed to %j", (right, wrong) => {
  expect([accepts(VALID), accepts(VALID.replace(right, wrong))]).toEqual([true, false]);
});
