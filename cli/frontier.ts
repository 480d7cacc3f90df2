import type { Command } from "commander";
import { agendaOf } from "../src/study/agenda.js";
import type { FrontierOptions } from "../src/study/frontier/frontier.js";
import { planFrontier } from "../src/study/frontier/frontier.js";
import { type OutputFlags, output, withOutputFlags } from "./output.js";
import { runStudy, type ScenarioFlags, scenarioCommand } from "./scenario-command.js";
import { warn } from "./terminal.js";
import { frontierCsv, frontierText } from "./views/frontier.js";

export function withAxisFlags(command: Command): Command {
  return command
    .option("--x <metric>", "the frontier's first metric (default: lifetime, or requiredCapital)")
    .option("--y <metric>", "the frontier's second metric (default: dividends, or profit)");
}

export function registerFrontier(program: Command): void {
  const examples = ["scenario.yaml", "scenario.yaml --x ruinProbabilityByHorizon --y dividends --set horizon=10 --csv"];
  const command = scenarioCommand(
    program,
    "frontier",
    "trace each strategy's efficient trade-off between two metrics",
    examples,
  );
  withOutputFlags(withAxisFlags(command)).action(
    async (file: string, flags: ScenarioFlags & OutputFlags & FrontierOptions) => {
      const { scenario, data } = await runStudy(file, flags, (given, options) =>
        planFrontier(agendaOf(given, options), flags)(),
      );
      warn(data.warnings.slice(scenario.warnings.length));
      output(flags, data, { text: () => frontierText(data, scenario), csv: () => frontierCsv(data) });
    },
  );
}
