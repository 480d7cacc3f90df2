import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { InputError } from "../src/input-error.js";
import { LIMITS } from "../src/limits.js";
import { listed } from "../src/wording.js";
import { statOf } from "./destination.js";
import { checkOutput, confirmOutput, readInput, streamOf, writeOutput } from "./files.js";
import { scenarioNameWarnings } from "./formats.js";
import { warn } from "./terminal.js";
import { table } from "./views/table.js";

/** The built command lies in dist/, beside examples/. */
const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
const EXAMPLES = join(PACKAGE, "examples");
const FILE_NAME = /\w[\w./-]*\.[a-z]+\b/g;
const PLUGIN = /\.m?[jt]s$/;

const read = (path: string): Buffer => Buffer.from(readInput(path, LIMITS.claimsFileBytes));

/** The path of each example, by name. */
function examples(): Map<string, string> {
  const files = readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".yaml"));
  return new Map(files.map((file) => [basename(file, ".yaml"), join(EXAMPLES, file)]));
}

export function examplesTable(): string {
  return table(
    ["Example", "Title"],
    [...examples()].map(([name, path]) => [name, /^title: (.*)$/m.exec(readFileSync(path, "utf8"))?.[1] ?? ""]),
    2,
  );
}

/** The data file or plug-in that a word of an example names, from the example's folder or from the package's. */
function companion(word: string, example: string): string | undefined {
  if (word.endsWith(".yaml")) return undefined;
  const paths = [join(dirname(example), word), join(PACKAGE, word)];
  return paths.find((path) => path.startsWith(EXAMPLES) && statOf(path)?.isFile());
}

function init(name: string, { out, force = false }: { out: string; force?: boolean }): void {
  const example = examples().get(name);
  if (!example) {
    throw new InputError(
      `There is no example "${name}". Choose from ${[...examples().keys()].join(", ")}, and name the file to write with --out.`,
    );
  }
  checkOutput(out, force);
  const folder = streamOf(out) === undefined ? dirname(out) : ".";
  const copies = new Map<string, Buffer>();
  const scenario = String(read(example)).replace(FILE_NAME, (word) => {
    const source = companion(word, example);
    if (!source) return word;
    const copy = join(folder, basename(word));
    if (resolve(copy) === resolve(out))
      throw new InputError(`The example needs a file named ${basename(word)} too. Name another file with --out.`);
    copies.set(copy, read(source));
    return basename(word);
  });
  const changed = [...copies].filter(
    ([path, content]) => !statOf(path)?.isFile() || !content.equals(readFileSync(path)),
  );
  const files = new Map<string, Buffer | string>(changed).set(out, scenario);
  for (const path of files.keys()) checkOutput(path, force);
  for (const [path, content] of files) writeOutput(path, content, force);
  warn(scenarioNameWarnings(out));
  const plugins = [...copies.keys()].filter((path) => PLUGIN.test(path)).map((path) => ` --plugin ${path}`);
  confirmOutput(out, `Wrote ${listed([...files.keys()], "and")}\nNext: finetti optimize ${out}${plugins.join("")}`);
}

export function registerInit(program: Command): void {
  program
    .command("init")
    .description("write a commented scenario to start from")
    .argument("[example]", "the example to copy", "starter")
    .option("-o, --out <file>", "the scenario to write", "scenario.yaml")
    .option("--force", "replace files that exist")
    .addHelpText(
      "after",
      () => `\nExamples:\n  finetti init\n  finetti init danish --out fire.yaml\n\n${examplesTable()}`,
    )
    .action(init);
}
