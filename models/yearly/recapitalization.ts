import type { Attachment, Range } from "../../src/contracts/attachment.js";
import type { Parameter, Show, Values } from "../../src/contracts/strategy.js";
import { number, optional } from "../../src/fields/fields.js";
import type { Notes } from "../../src/fields/notes.js";
import { section } from "../../src/fields/section.js";
import type { Path } from "../../src/input-error.js";
import { InputError } from "../../src/input-error.js";
import { boundOne } from "../../src/scenario/bound-given.js";
import { givenSchema } from "../../src/scenario/entry-schema.js";
import type { AttachmentReader } from "../../src/scenario/model-reader.js";
import type { Yearly } from "./model.js";
import { bestRule, capitalParameter, OF_MINIMUM_CAPITAL } from "./scales.js";

const NAMES = ["target", "trigger", "limit"] as const;

function schema() {
  return section("fresh capital from the owners, searched with the strategy", {
    cost: number("what each unit put in costs on top of itself, such as 10%", { min: 0 }),
    fixedCost: optional(number("what each call for capital costs; 0 by default", { min: 0 })),
    trigger: optional(givenSchema()),
    target: optional(givenSchema()),
    limit: optional(givenSchema()),
  });
}

type Document = { cost: number; fixedCost?: number } & Partial<Record<(typeof NAMES)[number], number | Range>>;

function describe({ trigger, target, limit }: Record<string, number>, show: Show): string {
  if (target - limit >= trigger) return "put in no capital";
  const walk = limit < Infinity ? ` (but walk away if that takes more than ${show(limit, "money")})` : "";
  return `top the surplus up to ${show(target, "money")} when it falls below ${trigger === target ? "that" : show(trigger, "money")}${walk}`;
}

function attachment(document: Document, { minimumCapital }: Yearly, path: Path, notes: Notes): Attachment<"yearly"> {
  const { cost, fixedCost = 0 } = document;
  const given: Record<string, number | Range> = {};
  for (const name of NAMES) {
    const bounds: Parameter =
      name === "limit"
        ? { unit: "money", min: 0, max: Infinity }
        : { unit: "money", min: minimumCapital, max: Number.MAX_VALUE, why: OF_MINIMUM_CAPITAL };
    const stated = document[name];
    if (stated !== undefined) given[name] = boundOne(stated, bounds, [...path, name], notes);
  }
  const end = (range: number | Range | undefined, side: "min" | "max"): number | undefined =>
    typeof range === "number" ? range : range?.[side];
  const [lowest, highest] = [end(given.trigger, "min") ?? minimumCapital, end(given.target, "max") ?? Infinity];
  if (lowest > highest) {
    throw new InputError(
      `the trigger, ${lowest}, is above the target, ${highest}. The owners top up to the target, so raise it or lower the trigger.`,
      [...path, "trigger"],
    );
  }
  return {
    key: "recapitalization",
    name: "recapitalization",
    parameters: {
      target: {
        range(model) {
          const { scale, far = Infinity } = capitalParameter(model);
          return {
            unit: "money",
            min: lowest,
            max: Math.max(far, 2 * lowest, highest < Infinity ? highest : 0),
            scale,
          };
        },
      },
      trigger: { range: (_, __, { target }) => ({ unit: "money", min: minimumCapital, max: target }) },
      limit: { range: (model) => ({ ...capitalParameter(model), min: 0, kinks: [], smallKinks: [] }) },
    },
    given,
    terms: { cost, fixedCost },
    idle: { target: lowest, trigger: lowest, limit: 0 },
    starts(model, basis, { values }) {
      const best = bestRule(model, basis, { cost, fixedCost });
      if (!best?.recapitalization) return [];
      const strategy: Values =
        "levels" in values
          ? { levels: best.levels }
          : "level" in values
            ? { level: best.levels[best.levels.length - 1] }
            : {};
      return [
        { own: best.recapitalization, strategy },
        { own: best.recapitalization },
        { own: { ...best.recapitalization, limit: Infinity }, strategy },
      ];
    },
    apply: ({ trigger, target, limit }, model) => ({
      ...model,
      recapitalization: { trigger, target, limit, cost, fixedCost },
    }),
    describe,
  };
}

export const recapitalization: AttachmentReader<"yearly"> = {
  key: "recapitalization",
  definition: "recapitalization",
  schema,
  build: (document: Document, model, path, notes) => [attachment(document, model, path, notes)],
};
