import * as z from "zod/mini";
import type { ModelType } from "../contracts/model.js";
import { choice, described, type Field, number, optional, text } from "../fields/fields.js";
import { type Output, section, variant } from "../fields/section.js";
import { fold } from "../wording.js";
import type { ModelReader } from "./model-reader.js";
import { ofOtherModels } from "./model-reader.js";

const COMPOUNDINGS = ["continuous", "yearly"] as const;

export const BASIS_TERMS = {
  discount: "the force of interest at which the future is discounted, such as 5%",
  costOfCapital: "the yearly cost of holding one unit of capital, such as 6%",
  horizon: "the planning horizon in years",
};

/** These depend on the model and the catalog, so they are checked once the model is built. */
const later = (description: string) => optional(described(description, z.unknown()));

const TOP_LEVEL = [
  "discount",
  "costofcapital",
  "horizon",
  "compounding",
  "strategies",
  "objective",
  "metrics",
  "currency",
  "unit",
];

function modelSchema(models: ModelReader[]): Field<{ type: ModelType }> {
  const shapes = Object.fromEntries(models.map(({ type, keys }) => [type, keys]));
  const hint = (key: string, type: string) =>
    TOP_LEVEL.includes(fold(key))
      ? "It belongs at the top level, outside model."
      : (models.find((model) => model.type === type)?.hint?.(fold(key)) ??
        ofOtherModels(key, models, ({ keys }) => Object.keys(keys())));
  return variant(
    `the insurer's book, with a type such as ${models[0].type}`,
    "type",
    "model",
    shapes,
    hint,
  ) as Field as Field<{ type: ModelType }>;
}

const shape = (models: ModelReader[]) => ({
  $schema: optional(text("the JSON Schema for editors; finetti ignores it")),
  title: optional(text("a heading for tables and the report")),
  currency: optional(text("the currency of all amounts, such as DKK")),
  unit: optional(text("the multiple of the currency that amounts are in, such as million")),
  model: modelSchema(models),
  discount: optional(number(BASIS_TERMS.discount, { above: 0 })),
  compounding: optional(
    choice(
      "yearly makes discount and interest yearly rates; continuous by default",
      "way of compounding",
      COMPOUNDINGS,
    ),
  ),
  costOfCapital: optional(number(BASIS_TERMS.costOfCapital, { min: 0 })),
  horizon: optional(number(BASIS_TERMS.horizon, { above: 0 })),
  strategies: later("the strategies to compare"),
  objective: later("what to maximize or minimize, and subject to what"),
  metrics: later("the metrics to show"),
});

export type TopDocument = Output<ReturnType<typeof shape>>;

function misplaced(key: string, models: ModelReader[]): string | undefined {
  if (["maximize", "minimize", "subjectto"].includes(fold(key))) return "It belongs under objective.";
  const modelKeys = ["type", ...models.flatMap(({ keys }) => Object.keys(keys()))];
  const own = modelKeys.find((name) => fold(name) === fold(key));
  return own && `It belongs under model, as model.${own}.`;
}

const built = new WeakMap<ModelReader[], Field<TopDocument>>();

export function scenarioSchema(models: ModelReader[]): Field<TopDocument> {
  const schema = built.get(models) ?? section("a finetti scenario", shape(models), (key) => misplaced(key, models));
  built.set(models, schema);
  return schema;
}
