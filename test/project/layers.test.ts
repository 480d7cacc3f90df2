import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { expect, test } from "vitest";
import { createCatalog } from "../../catalog.js";
import { VERSION } from "../../index.js";

/** From the top down. A file imports only from its own layer and those below. */
const LAYERS = [
  "cli/",
  "index.ts",
  "reports/",
  "catalog.ts",
  "strategies/",
  "objectives/",
  "models/",
  "src/plugins/",
  "src/study/",
  "src/scenario/",
  "src/search/",
  "src/reinsurance/",
  "src/solvers/",
  "src/contracts/",
  "src/claims/",
  "src/distributions/",
  "src/fields/",
  "src/numerics/",
  "src/",
];

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts"))
    .map((file) => join(folder, file.replaceAll("\\", "/")));
const files = [
  "index.ts",
  "catalog.ts",
  ...["cli", "reports", "strategies", "objectives", "models", "src"].flatMap(sourcesIn),
];

const namesIn = (file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:\bfrom |\bimport ?\(?)"([^"\s]+)"/g)].map(([, name]) => name);
const imports = new Map(
  files.map((file) => [
    file,
    namesIn(file).flatMap((name) => (name.startsWith(".") ? join(dirname(file), name).replace(/\.js$/, ".ts") : [])),
  ]),
);
const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(layer));

test("imports run downward only", () => {
  const pairs = [...imports].flatMap(([file, targets]) => targets.map((target) => [file, target]));
  expect(pairs.length).toBeGreaterThan(files.length);
  expect(pairs.filter(([file, target]) => layerOf(target) < layerOf(file))).toEqual([]);
});

test("no import closes a cycle, not even one of types", () => {
  const cycles = [];
  const done = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

test("only the command uses Node's own modules", () => {
  const usesNode = (file) => namesIn(file).some((name) => name.startsWith("node:"));
  expect(files.filter((file) => usesNode(file) && !file.startsWith("cli/"))).toEqual([]);
});

test("no line of the core, the command or the report names a model or a strategy", () => {
  const { models, strategies } = createCatalog();
  const modelNames = models.map(({ type }) => (type.includes("-") ? type.replaceAll("-", "[- ]?") : `"${type}"`));
  // "none" and "threshold" are also choices of the claims reader.
  const strategyNames = strategies.map(({ name }) => name).filter((name) => !["none", "threshold"].includes(name));
  const pattern = new RegExp([...modelNames, "brownian", ...strategyNames.map((name) => `"${name}"`)].join("|"), "i");
  expect(pattern.test('model.type === "compound-poisson"')).toBe(true);
  const lines = files
    .filter((file) => /^(src|cli|reports)\//.test(file))
    .flatMap((file) =>
      readFileSync(file, "utf8")
        .split("\n")
        // "yearly" is also a way of compounding.
        .filter((line) => pattern.test(/compounding/i.test(line) ? line.replaceAll('"yearly"', "") : line))
        .map((line) => `${file}: ${line}`),
    );
  expect(lines).toEqual([]);
});

test("the library reports the package's version", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});
