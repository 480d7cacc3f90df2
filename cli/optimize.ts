import type { Command } from "commander";
import { optimize } from "../src/study/optimize/optimize.js";
import { comparing } from "./compare.js";
import { scenarioCommand } from "./scenario-command.js";

export function registerOptimize(program: Command): void {
  const examples = [
    "scenario.yaml",
    "scenario.yaml --set objective.subjectTo.lifetime.min=1000",
    "scenario.yaml --verify --json",
  ];
  comparing(
    scenarioCommand(program, "optimize", "search each strategy's parameters and recommend the best", examples),
    optimize,
  );
}
