// What the releases promised. Each folder in released/ was written by the commit that names it, and is never regenerated.
// It holds only what that release added or changed, and lies over the folders before it.
import { cpSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../index.js";
import { expectClose } from "../close.js";
import { emptyFolder, finetti, ROOT } from "../command.js";
import { keyPaths } from "./released/key-paths.js";
import { compileStrictly } from "./user-folder.js";

/** Oldest first. Both called themselves 0.1.0. */
const RELEASES = ["706ccd6", "d5284ab"];
const RELEASED = join(ROOT, "test/project/released");
const read = (file) => readFileSync(join(RELEASED, file), "utf8");
const entriesOf = (release, name) => Object.entries(JSON.parse(read(`${release}/${name}.json`)));

/** The lists of all the releases, joined under each key. */
function frozen(name) {
  const all = {};
  for (const [key, list] of RELEASES.flatMap((release) => entriesOf(release, name)))
    all[key] = [...(all[key] ?? []), ...list];
  return all;
}

/** A folder with the files of a release. */
function filesOf(release) {
  const folder = emptyFolder();
  for (const layer of RELEASES.slice(0, RELEASES.indexOf(release) + 1))
    cpSync(join(RELEASED, layer), folder, { recursive: true });
  return folder;
}

const missing = (promised, found) => promised.filter((item) => !found.includes(item));

/** The default tolerance of the numeric engines. A closed form has to keep the twelve digits that were recorded. */
const [NUMERIC, EXACT] = [1e-4, 1e-9];
/** The search has its own tests, so it is repeated only where that is cheap. Its rule may be rounded for print. */
const QUICK_TO_SEARCH = /starter|brownian|annual-loss|band|events/;
const ROUNDED_RULE = 1e-3;
/** Two simulations of one rule may be this many standard errors apart. */
const BY_CHANCE = 4;

/** A scenario's strategy, with its parameters fixed as a result gives them. */
function fixedAt(entry, parameters) {
  const fixed = structuredClone(entry);
  for (const [name, value] of Object.entries(parameters)) {
    const [key, place] = name.split(".");
    if (key === "reinsurance") Object.assign(place ? fixed[key][place] : fixed[key], value);
    else fixed[key] = value;
  }
  return fixed;
}

const SCENARIOS = RELEASES.flatMap((release) =>
  entriesOf(release, "numbers").map(([name, optima]) => [name, release, optima]),
);

test.each(SCENARIOS)("%s of %s opens, and its optima have the same metrics", async (name, release, optima) => {
  const plugins = name.includes("plugins/")
    ? Object.values(await import(join(RELEASED, release, name.replace(/yaml$/, "mjs"))))
    : [];
  const path = join(filesOf(release), name);
  const readFile = (file) => readFileSync(join(dirname(path), file));
  const { document, tables } = library.parseScenario(readFileSync(path), { readFile, plugins });
  const strategies = document.strategies.map((entry, index) => fixedAt(entry, optima[index].parameters));
  const { results } = library.evaluate(library.parseScenario({ ...document, strategies }, { tables, plugins }));
  expect(results.map(({ label }) => label)).toEqual(optima.map(({ label }) => label));
  optima.forEach(({ metrics }, index) => {
    for (const [metric, [value, error]] of Object.entries(metrics)) {
      const found = results[index].metrics[metric];
      const apart = found.method === "simulation" ? BY_CHANCE * Math.hypot(error, found.error) : error;
      expectClose(found.value, Number(value), found.method === "exact" ? EXACT : NUMERIC, apart);
    }
  });
  if (!QUICK_TO_SEARCH.test(name)) return;
  const searched = library.optimize(library.parseScenario(document, { tables })).results;
  for (const [index, { score }] of results.entries()) expectClose(searched[index].score, score, ROUNDED_RULE);
});

test.each(Object.entries(frozen("flags")))("%s keeps its flags and their choices", (command, flags) => {
  const nameOnly = (text) => text.replace(/ <[^>]+>/g, " <>");
  const words = nameOnly(finetti(command, "--help").stdout).match(/(?:-\w, )?--[\w-]+(?: <>)?|"[^"]+"/g);
  expect(missing(flags.map(nameOnly), words)).toEqual([]);
});

test.each(Object.entries(frozen("json-keys")))("%s keeps its JSON keys", (line, keys) => {
  const { status, stdout, stderr } = finetti(line.split(" "), "--json", { cwd: filesOf(RELEASES.at(-1)) });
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
  const files = ["consumer.ts", "type-checks.ts", ...RELEASES.map((release) => `${release}/types.ts`)];
  const programs = Object.fromEntries(files.map((file) => [file, read(file)]));
  expect(compileStrictly(programs)).toMatchObject({ status: 0, stdout: "" });
});
