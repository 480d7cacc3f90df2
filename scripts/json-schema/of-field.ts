// Turns the fields that check a scenario into JSON Schema, so that the two cannot drift apart.
import * as z from "zod/mini";
import { AMOUNTS, type Field } from "../../src/fields/fields.js";
import { FORMS, ITEMS, NAMED, SHAPES, type Shape, VARIANTS } from "../../src/fields/section.js";

export type Json = Record<string, unknown>;

/** Fields that stand in many places, or within themselves, by the name of their definition. */
export type Named = Map<Field, string>;

export const ref = (name: string): Json => ({ $ref: `#/definitions/${name}` });

export function object(properties: Json, required: string[] = []): Json {
  return { type: "object", properties, ...(required.length > 0 && { required }), additionalProperties: false };
}

export function ofShape(shape: Shape, named: Named, more: Json = {}, alsoRequired: string[] = []): Json {
  const keys = Object.keys(shape);
  const required = keys.filter((key) => !(shape[key] instanceof z.ZodMiniOptional));
  const properties = Object.fromEntries(keys.map((key) => [key, ofField(shape[key], named)]));
  return object({ ...properties, ...more }, [...alsoRequired, ...required]);
}

function ofLeaf(field: Field): Json {
  const { $schema: _, description: __, ...leaf } = z.toJSONSchema(field, { target: "draft-7", unrepresentable: "any" });
  const [finite = leaf] = leaf.anyOf ?? [];
  if (finite.type === "number") return { anyOf: [finite, ref("typedNumber")] };
  return leaf.type === "string" && !leaf.enum ? { type: ["string", "number"] } : leaf;
}

function ofList(field: z.ZodMiniArray, named: Named): Json {
  const lengths = (field.def.checks ?? []).map(({ _zod }) => _zod.def as { minimum?: number; maximum?: number });
  const [minItems, maxItems] = [lengths[0]?.minimum, lengths[1]?.maximum];
  return { type: "array", items: ofField(field.def.element as Field, named), minItems, maxItems };
}

/** A field written out, even when it has a name. */
export function definition(field: Field, named: Named): Json {
  const [shape, variant] = [SHAPES.get(field), VARIANTS.get(field)];
  const { description } = z.globalRegistry.get(field) ?? {};
  if (shape) return { description, ...ofShape(shape, named) };
  const [each, item] = [NAMED.get(field), ITEMS.get(field)].map((inner) => inner && ofField(inner, named));
  if (each) return { description, type: "object", minProperties: 1, additionalProperties: each };
  if (item) return { description, anyOf: [item, { type: "array", items: item, minItems: 1 }] };
  const forms = FORMS.get(field);
  if (forms) return { description, anyOf: forms.map((form) => ofField(form, named)) };
  if (!variant)
    return {
      description,
      ...(field instanceof z.ZodMiniArray ? ofList(field, named) : ofLeaf(AMOUNTS.get(field) ?? field)),
    };
  const { key, shapes } = variant;
  const anyOf = Object.entries(shapes).map(([name, own]) => ofShape(own(), named, { [key]: { const: name } }, [key]));
  return { description, anyOf };
}

export function ofField(field: Field, named: Named): Json {
  if (field instanceof z.ZodMiniOptional) return ofField(field.def.innerType as Field, named);
  const name = named.get(field);
  return name ? ref(name) : definition(field, named);
}
