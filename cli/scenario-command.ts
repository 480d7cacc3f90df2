import { availableParallelism } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../src/input-error.js";
import { LIMITS } from "../src/limits.js";
import { parseScenario } from "../src/scenario/parse.js";
import type { Scenario } from "../src/scenario/scenario.js";
import type { StudyOptions } from "../src/study/options.js";
import { readInput } from "./files.js";
import { loadCatalog } from "./plugins/load.js";
import { warn, withProgress } from "./terminal.js";
import { threaded } from "./threads/runner.js";

export interface ScenarioFlags extends Omit<StudyOptions, "runner" | "pool" | "progress"> {
  set?: string[];
  plugin?: string[];
  threads?: number;
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function numberFlag(text: string): number {
  const value = Number(text.replaceAll("_", ""));
  if (!text.trim() || Number.isNaN(value)) throw new InvalidArgumentError("Give a number, such as 1000 or 1e-6.");
  return value;
}

/** Adds a command that studies a scenario, with the flags that all such commands share. */
export function scenarioCommand(program: Command, name: string, description: string, examples: string[]): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", "a scenario in YAML or JSON, or - for standard input")
    .option("--set <path=value>", "change a value of the scenario; may be repeated", collect)
    .addOption(
      new Option("--method <name>", "the engine (default: auto)").choices(["auto", "exact", "numeric", "simulation"]),
    )
    .option("--tolerance <error>", "the relative error for numeric engines (default: 1e-4)", numberFlag)
    .addOption(
      new Option("--optimizer <name>", "the local search (default: quadratic models)").choices([
        "nelder-mead",
        "lbfgs",
      ]),
    )
    .option("--paths <count>", "the number of simulated paths", numberFlag)
    .option("--seed <seed>", "the seed of the simulation (default: 1)")
    .option("--threads <count>", "threads to work on (default: one a core)", numberFlag)
    .option(
      "--plugin <file>",
      "load strategies and objectives from a JavaScript or TypeScript module; may be repeated",
      collect,
    )
    .addHelpText("after", `\nExamples:\n${examples.map((example) => `  finetti ${name} ${example}`).join("\n")}`);
}

type Work<Data> = (scenario: Scenario, options: StudyOptions) => Data;
type Run = <Data>(work: Work<Data>) => { scenario: Scenario; data: Data };

/** Reads the scenario and prints its warnings. What it returns runs a study of it with progress and threads. */
export async function readStudy(file: string, flags: ScenarioFlags): Promise<Run> {
  const {
    set,
    plugin,
    threads = Number(process.env.FINETTI_THREADS || Math.min(availableParallelism(), LIMITS.threads)),
    ...options
  } = flags;
  if (!(Number.isInteger(threads) && threads >= 1 && threads <= LIMITS.threads)) {
    const stated =
      flags.threads === undefined
        ? `FINETTI_THREADS cannot be "${process.env.FINETTI_THREADS}"`
        : `--threads cannot be ${threads}`;
    throw new InputError(`${stated}. Give a whole number from 1 to ${LIMITS.threads}.`);
  }
  const scenario = parseScenario(readInput(file, LIMITS.scenarioBytes), {
    catalog: await loadCatalog(plugin),
    name: file === "-" ? "standard input" : file,
    set,
    readFile: (name) => readInput(isAbsolute(name) ? name : join(dirname(file), name), LIMITS.claimsFileBytes),
  });
  warn(scenario.warnings);
  return (work) => ({
    scenario,
    data: withProgress((progress) => work(scenario, { ...options, progress, ...threaded(threads, plugin) })),
  });
}

export async function runStudy<Data>(file: string, flags: ScenarioFlags, work: Work<Data>) {
  return (await readStudy(file, flags))(work);
}
