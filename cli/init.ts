import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../src/input-error.js";
import { checkOutput, writeOutput } from "./files.js";
import { print } from "./terminal.js";
import { table } from "./views/table.js";

/** The built command lies in dist/, beside examples/. */
const EXAMPLES = new URL("../examples/", import.meta.url);
const DATA_FILE = /\bfile: (data\/[\w.-]+)/g;

const read = (name: string): string => readFileSync(new URL(name, EXAMPLES), "utf8");

function exampleNames(): string[] {
  return readdirSync(EXAMPLES)
    .filter((name) => name.endsWith(".yaml"))
    .map((name) => basename(name, ".yaml"));
}

export function examplesTable(): string {
  return table(
    ["Example", "Title"],
    exampleNames().map((name) => [name, /^title: (.*)$/m.exec(read(`${name}.yaml`))?.[1] ?? ""]),
    2,
  );
}

function init(example: string, { out, force = false }: { out: string; force?: boolean }): void {
  if (!exampleNames().includes(example)) {
    throw new InputError(
      `There is no example "${example}". Choose from ${exampleNames().join(", ")}, and name the file to write with --out.`,
    );
  }
  const text = read(`${example}.yaml`);
  const scenario = text.replace(DATA_FILE, (_, file: string) => `file: ${basename(file)}`);
  const data = [...text.matchAll(DATA_FILE)].map(([, file]): [string, string] => [
    join(dirname(out), basename(file)),
    read(file),
  ]);
  const files = new Map(
    data.filter(([path, content]) => !existsSync(path) || readFileSync(path, "utf8") !== content),
  ).set(out, scenario);
  for (const path of files.keys()) checkOutput(path, force);
  for (const [path, content] of files) writeOutput(path, content, force);
  print(`Wrote ${[...files.keys()].join(" and ")}\nNext: finetti optimize ${out}`);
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
