import { createCatalog } from "../../catalog.js";
import type { ModelType } from "../../src/contracts/model.js";
import type { Strategy } from "../../src/contracts/strategy.js";
import type { Field } from "../../src/fields/fields.js";
import { SHAPES, type Shape } from "../../src/fields/section.js";
import { LIMITS } from "../../src/limits.js";
import { specimenOf } from "../../src/scenario/build.js";
import { amountSchema, entryKeys, givenSchema, termSchema } from "../../src/scenario/entry-schema.js";
import { LAW_PLACES, type LawPlace, lawSchema } from "../../src/scenario/law-schema.js";
import { metricsOf, readerOf, readersOf } from "../../src/scenario/model-reader.js";
import type { Scenario } from "../../src/scenario/scenario.js";
import { scenarioSchema } from "../../src/scenario/scenario-schema.js";
import { definition, type Json, type Named, object, ofField, ofShape, ref } from "./of-field.js";

const catalog = createCatalog();
const named: Named = new Map(LAW_PLACES.map((place) => [lawSchema(place), place]));

const each = (names: string[], value: (name: string) => Json): Json =>
  Object.fromEntries(names.map((name) => [name, value(name)]));

function entry(strategy: Strategy, { model, basis }: Scenario): Json {
  const { name, summary, terms = {} } = strategy;
  const parameters = strategy.parameters(model, basis);
  const shape = Object.fromEntries(Object.entries(terms).map(([key, term]) => [key, termSchema(key, term)]));
  const own = {
    type: { const: name, description: summary },
    ...each(Object.keys(parameters), (key) => ref("unit" in parameters[key] ? "given" : "givenList")),
    ...Object.fromEntries(
      (readerOf(catalog, model.type).attachments ?? []).map(({ key, definition, most }) => [
        key,
        most
          ? { anyOf: [ref(definition), { type: "array", items: ref(definition), minItems: 1, maxItems: most }] }
          : ref(definition),
      ]),
    ),
  };
  return ofShape({ ...shape, ...entryKeys() }, named, own, ["type"]);
}

/** The whole scenario of one model, since its strategies and metrics are its own. */
function scenarioOf(type: ModelType): Json {
  const reader = readerOf(catalog, type);
  const specimen = specimenOf(reader, catalog);
  const strategies = catalog.strategies.filter(({ models }) => models.includes(type));
  const bare = { enum: strategies.map(({ name }) => name) };
  const items = { anyOf: [...strategies.map((strategy) => entry(strategy, specimen)), bare, ref("plugin")] };
  const metrics = Object.keys(metricsOf(specimen));
  const metric = { enum: metrics };
  const score = { type: "string", description: "an objective from a plug-in" };
  const goal = { anyOf: [metric, object(each(metrics, () => ref("number"))), score] };
  const subjectTo = object(each(metrics, () => ref("limits")));
  const top = SHAPES.get(scenarioSchema(readersOf(catalog))) as Shape;
  const about = (key: string): Json => ({ description: ofField(top[key], named).description });
  return ofShape(top, named, {
    model: { ...about("model"), ...ofShape(reader.keys(), named, { type: { const: type } }, ["type"]) },
    strategies: {
      ...about("strategies"),
      anyOf: [{ type: "array", items, minItems: 1, maxItems: LIMITS.strategies }, bare],
    },
    objective: { ...about("objective"), ...object({ maximize: goal, minimize: goal, subjectTo }) },
    metrics: { ...about("metrics"), anyOf: [{ type: "array", items: metric, minItems: 1 }, metric] },
  });
}

/** The text of docs/scenario.schema.json. It is in draft 7, which editors know best. */
export function scenarioJsonSchema(): string {
  const types = readersOf(catalog).map(({ type }) => type);
  const builtIn = new Set(catalog.strategies.map(({ name }) => name));
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "finetti scenario",
    anyOf: types.map(ref),
    definitions: {
      ...each(types, (type) => scenarioOf(type as ModelType)),
      ...each(LAW_PLACES, (place) => definition(lawSchema(place as LawPlace), named)),
      ...Object.fromEntries(
        readersOf(catalog)
          .flatMap(({ attachments = [] }) => attachments)
          .map((reader) => [
            reader.definition,
            definition(
              reader.schema(),
              new Map<Field, string>([givenSchema(), amountSchema()].map((field) => [field, "given"])),
            ),
          ]),
      ),
      plugin: {
        description: "a strategy from a plug-in",
        type: "object",
        properties: { type: { type: "string", pattern: `^(?!(${[...builtIn].join("|")})$)` } },
        required: ["type"],
      },
      limits: object(Object.fromEntries(catalog.constraints.map(({ name }) => [name, ref("number")]))),
      given: {
        description: "a number fixes the parameter, and { min, max } bounds its search",
        anyOf: [ref("number"), object({ min: ref("number"), max: ref("number") })],
      },
      givenList: { anyOf: [ref("given"), { type: "array", items: ref("given"), maxItems: LIMITS.listLength }] },
      number: { anyOf: [{ type: "number" }, ref("typedNumber")] },
      typedNumber: { type: "string", pattern: "^[+-]?([0-9.,][0-9.,_' ]*([eE][+-]?[0-9]+)? ?%?|[Ii]nf(inity)?)$" },
    },
  };
  return `${JSON.stringify(schema)}\n`;
}
