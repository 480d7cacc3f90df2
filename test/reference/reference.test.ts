// Each case states its source, and the two independent methods that confirm its values.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { evaluate, optimize, parseScenario, toJson } from "../../dist/index.js";
import { expectClose } from "../close.js";
import { ROOT } from "../command.js";

const folder = new URL("cases/", import.meta.url);

function check(output, { path, value, rel = 0, abs = 0, min = -Infinity, max = Infinity, equals }) {
  const steps = Array.isArray(path) ? path : path.split(".");
  const found = steps.reduce((node, key) => node?.[key], output);
  if (equals !== undefined) return expect(found, String(path)).toBe(equals);
  const number = found === "Infinity" ? Infinity : found;
  expect(number, String(path)).toBeGreaterThanOrEqual(min);
  expect(number, String(path)).toBeLessThanOrEqual(max);
  if (value !== undefined) expectClose(number, value, rel, abs);
}

describe.each(readdirSync(folder))("%s", (file) => {
  test.each(JSON.parse(readFileSync(new URL(file, folder), "utf8")))("$id", ({ command, scenario, expect: wanted }) => {
    const readFile = (name) => readFileSync(join(ROOT, "examples", name));
    const comparison = { evaluate, optimize }[command](parseScenario(JSON.stringify(scenario), { readFile }));
    expect(comparison.best).not.toBeNull();
    const output = JSON.parse(toJson(comparison));
    for (const expectation of wanted) check(output, expectation);
  });
});
