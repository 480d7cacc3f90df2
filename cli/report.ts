import type { Command } from "commander";
import { InputError } from "../src/input-error.js";
import { toJson } from "../src/study/to-json.js";
import { flagInfeasible } from "./compare.js";
import { checkOutput, isSameFile, writeOutput } from "./files.js";
import { withAxisFlags } from "./frontier.js";
import { runStudy, type ScenarioFlags, scenarioCommand } from "./scenario-command.js";
import { print } from "./terminal.js";

export function registerReport(program: Command): void {
  const command = scenarioCommand(program, "report", "write the whole study as one offline HTML page", [
    "scenario.yaml",
    "scenario.yaml --out board.html",
  ]);
  withAxisFlags(command)
    .option("-o, --out <file>", "the page to write", "report.html")
    .option("--json", "also print the study's data as JSON")
    .action(async (file: string, flags: ScenarioFlags & { out: string; json?: boolean }) => {
      if (isSameFile(file, flags.out))
        throw new InputError(`--out would replace the scenario ${file}. Name another file.`);
      checkOutput(flags.out, true);
      const [{ study }, { renderReport }] = await Promise.all([
        import("../src/study/study.js"),
        import("../reports/render.js"),
      ]);
      const { data } = await runStudy(file, flags, study);
      writeOutput(flags.out, renderReport(data), true);
      print(
        flags.json ? toJson({ ...data, tables: undefined }) : `${data.comparison.recommendation}\nWrote ${flags.out}`,
      );
      flagInfeasible(data.comparison, true);
    });
}
