import { type Command, Option } from "commander";
import { toJson } from "../src/study/to-json.js";
import { print } from "./terminal.js";

export interface OutputFlags {
  json?: boolean;
  csv?: boolean;
}

export function withOutputFlags(command: Command): Command {
  return command.addOption(new Option("--json", "print JSON").conflicts("csv")).option("--csv", "print CSV");
}

/** Prints data in the form that the flags ask for. */
export function output(flags: OutputFlags, data: unknown, views: { text(): string; csv(): string }): void {
  print(flags.json ? toJson(data) : flags.csv ? views.csv() : views.text());
}
