// The commands `optimize` and `evaluate`, which both end in a comparison of strategies.
import type { Command } from "commander";
import type { Scenario } from "../src/scenario/scenario.js";
import { evaluate } from "../src/study/optimize/evaluate.js";
import { optimize } from "../src/study/optimize/optimize.js";
import type { StudyOptions } from "../src/study/options.js";
import type { Comparison } from "../src/study/results.js";
import { type OutputFlags, output, withOutputFlags } from "./output.js";
import { runStudy, type ScenarioFlags, scenarioCommand } from "./scenario-command.js";
import { EXIT, tell } from "./terminal.js";
import { comparisonCsv, comparisonText } from "./views/comparison.js";

/** Ends with its own status when nothing is feasible. `explain` says why on standard error. */
export function flagInfeasible({ best, recommendation, findings }: Comparison, explain: boolean): void {
  if (best !== null) return;
  process.exitCode = EXIT.infeasible;
  if (explain)
    tell(
      [recommendation, ...findings.filter(({ topic }) => topic === "infeasible").map(({ text }) => text)].join("\n"),
    );
}

/** The part that `evaluate` and `optimize` share. */
function comparing(command: Command, compare: (scenario: Scenario, options: StudyOptions) => Comparison): void {
  withOutputFlags(command)
    .option("--verify", "recompute each result by another engine, and show the gap")
    .action(async (file: string, flags: ScenarioFlags & OutputFlags) => {
      const { scenario, data } = await runStudy(file, flags, compare);
      output(flags, data, { text: () => comparisonText(data, scenario), csv: () => comparisonCsv(data) });
      flagInfeasible(data, Boolean(flags.json || flags.csv));
    });
}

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
