#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../src/input-error.js";
import { PluginError } from "../src/plugins/plugin-error.js";
import { VERSION } from "../src/version.js";
import { registerApp } from "./app.js";
import { registerEvaluate, registerOptimize } from "./compare.js";
import { registerFit } from "./fit.js";
import { registerFrontier } from "./frontier.js";
import { registerInit } from "./init.js";
import { registerList } from "./list.js";
import { registerReport } from "./report.js";
import { registerSensitivity } from "./sensitivity.js";
import { EXIT, plain, tell } from "./terminal.js";

const GETTING_STARTED = `
Examples:
  finetti init danish                          start from the Danish fire losses
  finetti fit claims.csv --out scenario.yaml   or from your own claims
  finetti optimize scenario.yaml
  finetti report scenario.yaml --out report.html
  finetti app                                  or do all that in a browser

Exit status: 0 done, 1 internal fault, 2 bad input, 3 no strategy meets the constraints.`;

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (error instanceof InputError || error instanceof PluginError) {
    tell(`Error: ${error.message}`);
    return EXIT.badInput;
  }
  if (process.env.FINETTI_DEBUG) {
    console.error(error);
    return EXIT.fault;
  }
  tell(
    `Internal fault: ${(error as Error).message}. Please report it with the scenario; FINETTI_DEBUG=1 shows where it arose.`,
  );
  return EXIT.fault;
}

const program = new Command("finetti")
  .description("Finds the best dividend and reinsurance strategy for an insurer, and reports the trade-offs.")
  .version(VERSION)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(plain(text)) })
  .addHelpText("after", GETTING_STARTED);

for (const register of [
  registerOptimize,
  registerEvaluate,
  registerFrontier,
  registerSensitivity,
  registerReport,
  registerApp,
  registerFit,
  registerInit,
  registerList,
])
  register(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? undefined : exitStatus(error)),
);
// With standard error closed there is nobody to tell, and the exit status must still say how the work went.
process.stderr.on("error", () => {});

await program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitStatus(error);
});
