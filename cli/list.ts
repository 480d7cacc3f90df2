import type { Command } from "commander";
import { csv } from "../reports/csv.js";
import type { Catalog } from "../src/contracts/catalog.js";
import type { ModelType } from "../src/contracts/model.js";
import { STATED_LAWS } from "../src/distributions/definitions.js";
import { specimenOf } from "../src/scenario/build.js";
import type { ModelReader } from "../src/scenario/model-reader.js";
import { readersOf } from "../src/scenario/model-reader.js";
import { SCHEMA_VERSION } from "../src/study/results.js";
import { examplesTable } from "./init.js";
import { type OutputFlags, output, withOutputFlags } from "./output.js";
import { loadCatalog } from "./plugins/load.js";
import { collect } from "./scenario-command.js";
import { table } from "./views/table.js";

const DISTRIBUTIONS = Object.entries(STATED_LAWS).map(([name, { summary }]) => [name, summary]);

interface ModelListing {
  type: ModelType;
  strategies: { name: string; parameters: string[]; summary: string }[];
  metrics: { name: string; meaning: string }[];
}

function listModel(reader: ModelReader, catalog: Catalog): ModelListing {
  const { type, metrics } = reader;
  const { model, basis } = specimenOf(reader, catalog);
  return {
    type,
    strategies: catalog.strategies
      .filter(({ models }) => models.includes(type))
      .map((strategy) => ({
        name: strategy.name,
        parameters: Object.keys({ ...strategy.parameters(model, basis), ...strategy.terms }),
        summary: strategy.summary ?? "",
      })),
    metrics: Object.entries(metrics).map(([name, { meaning }]) => ({ name, meaning })),
  };
}

function text(models: ModelListing[], objectives: string[]): string {
  const sections = models.flatMap(({ type, strategies, metrics }) => [
    `MODEL ${type}`,
    table(
      ["Strategy", "Parameters", "Rule"],
      strategies.map(({ name, parameters, summary }) => [name, parameters.join(", "), summary]),
      3,
    ),
    table(
      ["Metric", "Meaning"],
      metrics.map(({ name, meaning }) => [name, meaning]),
      2,
    ),
  ]);
  const modifiers = "Each also takes truncateAt, truncateBelow, tail, capAt and probabilityOfZero.";
  const scores = objectives.length ? [`Objectives from plug-ins: ${objectives.join(", ")}`] : [];
  return [
    ...sections,
    `${table(["Distribution", "Parameters"], DISTRIBUTIONS, 2)}\n${modifiers}`,
    ...scores,
    examplesTable(),
  ].join("\n\n");
}

export function registerList(program: Command): void {
  withOutputFlags(program.command("list"))
    .description("show the models, strategies, metrics, distributions and examples")
    .option("--plugin <file>", "include the strategies and objectives of a JavaScript module", collect)
    .addHelpText("after", "\nExamples:\n  finetti list\n  finetti list --json")
    .action(async (flags: OutputFlags & { plugin?: string[] }) => {
      const catalog = await loadCatalog(flags.plugin);
      const models = readersOf(catalog).map((reader) => listModel(reader, catalog));
      const objectives = catalog.scores.map(({ name }) => name);
      const distributions = DISTRIBUTIONS.map(([name, parameters]) => ({ name, parameters }));
      const records = models.flatMap(({ type: model, strategies, metrics }) => [
        ...strategies.map(({ name, parameters }) => ({
          kind: "strategy",
          name,
          model,
          parameters: parameters.join(" "),
        })),
        ...metrics.map(({ name }) => ({ kind: "metric", name, model })),
      ]);
      output(
        flags,
        { schemaVersion: SCHEMA_VERSION, models, distributions, objectives },
        {
          text: () => text(models, objectives),
          csv: () => csv([...records, ...distributions.map((law) => ({ kind: "distribution", ...law }))]),
        },
      );
    });
}
