import { statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { MODELS } from "../models/index.js";
import type { FitOptions } from "../src/claims/fit-claims.js";
import { COMBINE, DATE_ORDERS, DECIMAL_MARKS, DELIMITERS, TOTALS } from "../src/claims/table/options.js";
import { typedNumber } from "../src/fields/read-number.js";
import { InputError } from "../src/input-error.js";
import { LIMITS } from "../src/limits.js";
import { checkOutput, confirmOutput, readInput, writeOutput } from "./files.js";
import { scenarioNameWarnings } from "./formats.js";
import { type OutputFlags, output, withOutputFlags } from "./output.js";
import { numberFlag } from "./scenario-command.js";
import { tell, warn } from "./terminal.js";

interface FitFlags extends FitOptions, OutputFlags {
  out?: string;
  distribution?: string;
  model?: string;
  force?: boolean;
}

const EXAMPLES = `
Examples:
  finetti fit claims.csv
  finetti fit claims.xlsx --column Paid --threshold 10000 --out scenario.yaml
  finetti fit payments.csv --group-by "Claim ID" --inflation 3% --cap 5000000
  finetti fit periods.csv --where SampleType=2 --out scenario.yaml
  finetti fit amounts.txt --years 5 --json`;

/** The first is the default. */
const DRAFTED = MODELS.filter(({ draft }) => draft);

function rateFlag(text: string): number {
  const rate = typedNumber(text);
  if (typeof rate !== "number") throw new InvalidArgumentError("Give a yearly rate, such as 3% or 0.03.");
  return rate;
}

function columnFlag(name: string, earlier: FitOptions["column"]): FitOptions["column"] {
  return earlier === undefined ? name : [earlier, name].flat();
}

function whereFlag(text: string, earlier: FitOptions["where"] = {}): FitOptions["where"] {
  const [, column, value] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
  if (column === undefined) throw new InvalidArgumentError("Write COLUMN=VALUE, such as SampleType=2.");
  return { ...earlier, [column]: Object.hasOwn(earlier, column) ? [earlier[column], value].flat() : value };
}

/** The claims file as a scenario at `out` must name it. A pipe cannot be read a second time. */
function pathFrom(out: string, file: string): string | undefined {
  if (file === "-" || /^\/(?:dev|proc)\//.test(file) || !statSync(file).isFile()) return undefined;
  const path = relative(dirname(out), file);
  return (isAbsolute(file) && path.startsWith("..") ? file : path).replaceAll(sep, "/");
}

async function fit(file: string, { out, force = false, model, json, csv, ...settings }: FitFlags): Promise<void> {
  if (out === undefined && settings.distribution !== undefined) {
    throw new InputError("--distribution chooses the law of the scenario that --out writes. Add --out scenario.yaml.");
  }
  if (out === undefined && model !== undefined) {
    throw new InputError("--model chooses the model of the scenario that --out writes. Add --out scenario.yaml.");
  }
  if (out !== undefined) {
    checkOutput(out, force);
    warn(scenarioNameWarnings(out));
  }
  const [{ fitClaims }, { draftScenario, usesTable }, { draftText, fitCsv, fitText }] = await Promise.all([
    import("../src/claims/fit-claims.js"),
    import("../src/scenario/from-fit.js"),
    import("./views/fit.js"),
  ]);
  const dispersed = DRAFTED.find(({ dispersedCounts }) => dispersedCounts);
  const dispersedModel = dispersed && `--model ${dispersed.type}`;
  const options = { ...settings, dispersedModel, name: file === "-" ? "standard input" : file, flags: true };
  const result = fitClaims(readInput(file, LIMITS.claimsFileBytes), options);
  const isOwnLaw = usesTable(result, options);
  const reader = DRAFTED.find(({ type }) => type === model) ?? ((isOwnLaw && dispersed) || DRAFTED[0]);
  const draft = out !== undefined && draftScenario(result, reader, { ...options, file: pathFrom(out, file) });
  if (draft) writeOutput(out, draft.text, force);
  output({ json, csv }, result, { text: () => fitText(result, isOwnLaw), csv: () => fitCsv(result) });
  warn(result.warnings);
  if (draft && (json || csv)) tell(draftText(draft, out));
  else if (draft) confirmOutput(out, draftText(draft, out));
}

export function registerFit(program: Command): void {
  const choice = (flag: string, about: string, names: readonly string[]) => new Option(flag, about).choices(names);
  const command = program
    .command("fit")
    .description("fit a claim rate and claim sizes to a list of claims, or sum up a model's table")
    .argument("<file>", "claims as CSV, TSV, xlsx or a list of numbers, or - for standard input")
    .option(
      "--column <name>",
      "the header of the amounts, or their column's number; repeat it to add columns up",
      columnFlag,
    )
    .option("--where <column=value>", "keep the rows that match; repeat it for more values or columns", whereFlag)
    .option("--multiply-by <factor>", "convert the unit of the amounts, such as 0.001 for thousands", numberFlag)
    .option("--date-column <name>", "the header of the dates or years, or their column's number")
    .option("--years <count>", "the years that the list covers (default: the calendar years of its dates)", numberFlag)
    .option("--threshold <amount>", "fit the claims from this amount up, as truncated there", numberFlag)
    .option("--cap <amount>", "a policy limit: claims that reach it are censored", numberFlag)
    .option("--limit-column <name>", "the column of each claim's own policy limit, at which it is censored")
    .option(
      "--tail-above <amount>",
      "the threshold of the generalized Pareto tail (default: chosen by a test)",
      numberFlag,
    )
    .option("--inflation <rate>", "index each amount to the last year at this yearly rate, such as 3%", rateFlag)
    .option("--group-by <name>", "the column that tells which rows belong to one claim")
    .addOption(choice("--combine <how>", "sum a claim's payments (the default), or take its last valuation", COMBINE))
    .option("-o, --out <file>", "write a commented scenario that runs as it is")
    .option("--distribution <name>", "the law for that scenario, or empirical (default: as advised)")
    .addOption(
      choice(
        "--model <type>",
        "the model of that scenario (default: the first, or the yearly one for a model's table)",
        DRAFTED.map(({ type }) => type),
      ),
    )
    .option("--force", "replace that scenario if it exists");
  withOutputFlags(command)
    .optionsGroup("For a table that is ambiguous:")
    .option("--sheet <name>", "the workbook's sheet, by name or number")
    .option("--header-row <number>", "the row that holds the headers, or 0 for none", numberFlag)
    .addOption(choice("--delimiter <name>", "what sets the columns apart", DELIMITERS))
    .addOption(choice("--decimal <mark>", "the decimal mark, which settles 1,234", DECIMAL_MARKS))
    .addOption(choice("--date-order <order>", "the order of day, month and year, which settles 03/04/05", DATE_ORDERS))
    .addOption(choice("--totals <choice>", "what to do with rows that look like totals", TOTALS))
    .addHelpText("after", EXAMPLES)
    .action(fit);
}
