import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { parseScenario } from "../../../index.js";
import { LIMITS } from "../../../src/limits.js";

const read = (page: string): string => readFileSync(`docs/${page}`, "utf8");

test("the scenario reference names every key and choice of the schema, and its samples are valid", () => {
  const pages = ["scenario.md", "claims-files.md", "reinsurance.md"].map(read).join();
  const names = new Set<string>();
  JSON.parse(read("scenario.schema.json"), (key, value) => {
    const found = key === "properties" ? Object.keys(value) : key === "const" ? [value] : [];
    for (const name of found) names.add(name.replace(/\d+$/, ""));
    return value;
  });
  expect(names.size).toBeGreaterThan(50);
  expect([...names].filter((name) => !pages.includes(`\`${name}\``))).toEqual([]);
  const [whole, firm, treaties] = ["scenario.md", "lines.md", "reinsurance.md"].map((page) =>
    parse(/```yaml\n([^`]*)```/.exec(read(page))[1]),
  );
  const readFile = (name) => readFileSync(`examples/data/${name}`);
  expect(parseScenario(whole).warnings).toEqual([]);
  expect(parseScenario({ ...firm, ...treaties }, { readFile }).entries).toHaveLength(2);
});

test.each(Object.entries(LIMITS))("the page of limits states %s", (name, value) => {
  const stated = name.endsWith("Bytes") ? `${value / 2 ** 20} MB` : value.toLocaleString("en-US");
  expect(read("limits.md")).toContain(`| ${stated} `);
});
