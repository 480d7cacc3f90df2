import type { Command } from "commander";
import type { Scenario } from "../src/scenario/scenario.js";
import type { StudyOptions } from "../src/study/options.js";
import type { Comparison } from "../src/study/results.js";
import { EXIT } from "./exit.js";
import { type OutputFlags, output, withOutputFlags } from "./output.js";
import { runStudy, type ScenarioFlags } from "./scenario-command.js";
import { tell } from "./terminal.js";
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
export function comparing(command: Command, compare: (scenario: Scenario, options: StudyOptions) => Comparison): void {
  withOutputFlags(command)
    .option("--verify", "recompute each result by another engine, and show the gap")
    .action(async (file: string, flags: ScenarioFlags & OutputFlags) => {
      const { scenario, data } = await runStudy(file, flags, compare);
      output(flags, data, { text: () => comparisonText(data, scenario), csv: () => comparisonCsv(data) });
      flagInfeasible(data, Boolean(flags.json || flags.csv));
    });
}
