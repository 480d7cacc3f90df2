import type { Command } from "commander";
import type { Study } from "../src/study/study.js";
import { toJson } from "../src/study/to-json.js";
import { flagInfeasible } from "./compare.js";
import { checkOutput, confirmOutput, writeOutput } from "./files.js";
import { type Formats, formatOf } from "./formats.js";
import { withAxisFlags } from "./frontier.js";
import { readStudy, type ScenarioFlags, scenarioCommand } from "./scenario-command.js";
import { print } from "./terminal.js";

type Renderer = (study: Study) => string | Promise<Uint8Array>;

/** Each format's code loads only when it is asked for. */
const html = async (): Promise<Renderer> => (await import("../reports/render.js")).renderReport;
const workbook = async (): Promise<Renderer> => (await import("../reports/workbook/index.js")).renderWorkbook;
const FORMATS: Formats<() => Promise<Renderer>> = {
  byExtension: { ".html": html, ".htm": html, ".xlsx": workbook },
  usual: html,
  remedy: "Name a file that ends in .html or .xlsx. A browser prints the page as PDF, and --json gives the data.",
};

export function registerReport(program: Command): void {
  const command = scenarioCommand(
    program,
    "report",
    "write the whole study as one offline HTML page, or as an Excel workbook",
    ["scenario.yaml", "scenario.yaml --out board.html", "scenario.yaml --out board.xlsx"],
  );
  withAxisFlags(command)
    .option("-o, --out <file>", "the page to write, or the workbook if it ends in .xlsx", "report.html")
    .option("--json", "also print the study's data as JSON")
    .action(async (file: string, flags: ScenarioFlags & { out: string; json?: boolean }) => {
      checkOutput(flags.out, true);
      // The scenario is read first, so that an --out that names one of its files is refused for that reason.
      const run = await readStudy(file, flags);
      const [{ study }, render] = await Promise.all([import("../src/study/study.js"), formatOf(flags.out, FORMATS)()]);
      const { data } = run(study);
      writeOutput(flags.out, await render(data), true);
      if (flags.json) print(toJson({ ...data, tables: undefined }));
      else confirmOutput(flags.out, `${data.comparison.recommendation}\nWrote ${flags.out}`);
      flagInfeasible(data.comparison, true);
    });
}
