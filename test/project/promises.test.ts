// What version 0.1.0 promised. The files in released/ were written by that version, and are never regenerated.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../index.js";
import { expectClose } from "../close.js";
import { emptyFolder, finetti, ROOT } from "../command.js";
import { keyPaths } from "./released/key-paths.js";
import { compileStrictly } from "./user-folder.js";

const RELEASED = join(ROOT, "test/project/released");
const read = (file) => readFileSync(join(RELEASED, file), "utf8");
const frozen = (name) => JSON.parse(read(`${name}.json`));
const missing = (promised, found) => promised.filter((item) => !found.includes(item));

/** The default tolerance of the numeric engines. A closed form has to keep the twelve digits that were recorded. */
const [NUMERIC, EXACT] = [1e-4, 1e-9];
/** The search has its own tests, so it is repeated only where that is cheap. Its rule may be rounded for print. */
const QUICK_TO_SEARCH = ["starter.yaml", "brownian.yaml", "annual-loss.yaml", "band.yaml"];
const ROUNDED_RULE = 1e-3;

test.each(Object.entries(frozen("numbers")))("%s opens, and its optima have the same metrics", async (name, optima) => {
  const plugins = name.startsWith("plugins/")
    ? Object.values(await import("./released/examples/plugins/buffer.mjs"))
    : [];
  const readFile = (file) => readFileSync(join(RELEASED, "examples", file));
  const { document, tables } = library.parseScenario(read(`examples/${name}`), { readFile, plugins });
  const strategies = document.strategies.map((entry, index) => {
    const { reinsurance, ...own } = optima[index].parameters;
    return { ...entry, ...own, ...(reinsurance && { reinsurance: { ...entry.reinsurance, ...reinsurance } }) };
  });
  const { results } = library.evaluate(library.parseScenario({ ...document, strategies }, { tables, plugins }));
  expect(results.map(({ label }) => label)).toEqual(optima.map(({ label }) => label));
  optima.forEach(({ metrics }, index) => {
    for (const [metric, [value, error]] of Object.entries(metrics)) {
      const found = results[index].metrics[metric];
      expectClose(found.value, Number(value), found.method === "exact" ? EXACT : NUMERIC, error);
    }
  });
  if (!QUICK_TO_SEARCH.includes(name)) return;
  const searched = library.optimize(library.parseScenario(document, { tables })).results;
  for (const [index, { score }] of results.entries()) expectClose(searched[index].score, score, ROUNDED_RULE);
});

test.each(Object.entries(frozen("flags")))("%s keeps its flags and their choices", (command, flags) => {
  const nameOnly = (text) => text.replace(/ <[^>]+>/g, " <>");
  const words = nameOnly(finetti(command, "--help").stdout).match(/(?:-\w, )?--[\w-]+(?: <>)?|"[^"]+"/g);
  expect(missing(flags.map(nameOnly), words)).toEqual([]);
});

test.each(Object.entries(frozen("json-keys")))("%s keeps its JSON keys", (line, keys) => {
  const out = line.startsWith("report") ? ["--out", join(emptyFolder(), "report.html")] : [];
  const { status, stdout, stderr } = finetti(line.split(" "), "--json", out, { cwd: RELEASED });
  expect(status, stderr).toBe(0);
  expect(missing(keys, keyPaths(JSON.parse(stdout)))).toEqual([]);
});

test("every export, model, strategy, parameter, metric and distribution keeps its name", async () => {
  const promised = frozen("names");
  const { models, distributions } = JSON.parse(finetti("list", "--json").stdout);
  const names = models.flatMap(({ type, strategies, metrics }) =>
    [...strategies, ...metrics].flatMap(({ name, parameters = [] }) => [
      `${type} ${name}`,
      ...parameters.map((parameter) => `${type} ${name} ${parameter}`),
    ]),
  );
  expect(missing(promised.models, names)).toEqual([]);
  expect(
    missing(
      promised.distributions,
      distributions.map(({ name }) => name),
    ),
  ).toEqual([]);
  expect(missing(promised.exports, Object.keys(library))).toEqual([]);
});

test("programs written against the released types still compile strictly", () => {
  const programs = Object.fromEntries(["consumer.ts", "types.ts"].map((file) => [file, read(file)]));
  expect(compileStrictly(programs)).toMatchObject({ status: 0, stdout: "" });
});
