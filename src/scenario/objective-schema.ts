import type { Catalog } from "../contracts/catalog.js";
import { choice, type Field, list, number, optional } from "../fields/fields.js";
import { isRecord } from "../fields/plain-data.js";
import { picked, section } from "../fields/section.js";
import { listed, suggestion } from "../wording.js";

export type Goal = string | Record<string, number>;

export interface ObjectiveDocument {
  maximize?: Goal;
  minimize?: Goal;
  subjectTo?: Record<string, Record<string, number>>;
}

function byMetric<Value>(description: string, metrics: string[], value: Field<Value>): Field<Record<string, Value>> {
  const field = optional(value);
  const shape = Object.fromEntries(metrics.map((metric) => [metric, field]));
  const hint = (key: string): string => `It is not a metric of this model. ${suggestion(key, metrics)}`;
  return section(description, shape, hint) as Field<Record<string, Value>>;
}

function goalSchemas(metrics: string[], { scores }: Catalog) {
  const names = [...metrics, ...scores.map(({ name }) => name)];
  return {
    name: () => choice("one metric or named score", "metric of this model", names),
    weights: () => byMetric("a weight for each metric of the sum", metrics, number("a weight")),
  };
}

function constraintsSchema(metrics: string[], { constraints }: Catalog) {
  const kinds = constraints.map(({ name, side, range: [min, max] }) => [
    name,
    optional(number(side === "min" ? "a lower limit" : "an upper limit", { min, ...(max < Infinity && { max }) })),
  ]);
  const limits = section(`any of ${listed(constraints.map(({ name }) => name))}`, Object.fromEntries(kinds));
  return byMetric("the limits that a strategy must meet, by metric", metrics, limits);
}

export function objectiveSchema(metrics: string[], catalog: Catalog): Field<ObjectiveDocument> {
  const { name, weights } = goalSchemas(metrics, catalog);
  const goal = optional(picked<Goal>((input) => (isRecord(input) ? weights() : name())));
  const subjectTo = optional(picked(() => constraintsSchema(metrics, catalog)));
  return section("the objective", { maximize: goal, minimize: goal, subjectTo }) as Field<ObjectiveDocument>;
}

export function metricsSchema(metrics: string[]): Field<string[]> {
  return list("the metrics to show", choice("a metric", "metric of this model", metrics), 1);
}
