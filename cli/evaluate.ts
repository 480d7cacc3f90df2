import type { Command } from "commander";
import { evaluate } from "../src/study/optimize/evaluate.js";
import { comparing } from "./compare.js";
import { scenarioCommand } from "./scenario-command.js";

export function registerEvaluate(program: Command): void {
  const examples = [
    "scenario.yaml",
    "scenario.yaml --set strategies.0.level=800 --csv",
    "scenario.yaml --method simulation --paths 100000",
  ];
  comparing(
    scenarioCommand(program, "evaluate", "score strategies whose parameters are all given", examples),
    evaluate,
  );
}
