import type { Command } from "commander";
import { optimize } from "../src/study/optimize/optimize.js";
import type { SensitivityOptions } from "../src/study/sensitivity/sensitivity.js";
import { flagInfeasible } from "./compare.js";
import { type OutputFlags, output, withOutputFlags } from "./output.js";
import { numberFlag, runStudy, type ScenarioFlags, scenarioCommand } from "./scenario-command.js";
import { warn } from "./terminal.js";

export function registerSensitivity(program: Command): void {
  const command = scenarioCommand(
    program,
    "sensitivity",
    "show how far the recommendation rests on each input and on the claims",
    ["scenario.yaml", "scenario.yaml --change 0.25 --samples 500 --thorough"],
  );
  withOutputFlags(command)
    .option("--change <share>", "how far each input moves, down and up (default: 0.1)", numberFlag)
    .option(
      "--samples <count>",
      "resamples of the data, or 0 for none (default: 200, fewer for very slow models)",
      numberFlag,
    )
    .option("--thorough", "scan every strategy's whole range each time, however long it takes")
    .action(async (file: string, flags: ScenarioFlags & OutputFlags & SensitivityOptions) => {
      const [{ checkSensitivityOptions, sensitivity }, { sensitivityCsv, sensitivityText }] = await Promise.all([
        import("../src/study/sensitivity/sensitivity.js"),
        import("./views/sensitivity.js"),
      ]);
      checkSensitivityOptions(flags);
      const { scenario, data } = await runStudy(file, flags, (given, options) => {
        const comparison = optimize(given, options);
        return { comparison, tested: comparison.best === null ? undefined : sensitivity(given, options, comparison) };
      });
      const { comparison, tested } = data;
      flagInfeasible(comparison, true);
      if (!tested) return;
      warn(tested.warnings);
      output(flags, tested, { text: () => sensitivityText(tested, scenario), csv: () => sensitivityCsv(tested) });
    });
}
