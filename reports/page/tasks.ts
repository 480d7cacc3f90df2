import { createCatalog } from "../../catalog.js";
import type { Progress } from "../../src/contracts/engine.js";
import { buildScenario } from "../../src/scenario/build.js";
import type { Scenario } from "../../src/scenario/scenario.js";
import { type FrontierOptions, frontier } from "../../src/study/frontier/frontier.js";
import { optimize } from "../../src/study/optimize/optimize.js";

export interface StudyInput extends Pick<Scenario, "document" | "tables" | "placeholders"> {
  /** Those of the first reading, which knew the files and the fields. */
  warnings?: string[];
  options?: FrontierOptions;
}

export function scenarioOf({ document, tables, placeholders, warnings }: StudyInput): Scenario {
  const scenario = buildScenario(document, { catalog: createCatalog(), tables });
  return { ...scenario, placeholders, warnings: warnings ?? scenario.warnings };
}

/** A function of the library, as a task for a worker. */
function taskOf<Output>(work: (scenario: Scenario, options: FrontierOptions) => Output) {
  return (input: StudyInput, progress: Progress): Output => work(scenarioOf(input), { ...input.options, progress });
}

export const ENGINE_TASKS = { optimize: taskOf(optimize), frontier: taskOf(frontier) };
