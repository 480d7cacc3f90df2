import type { Field } from "../../../src/fields/fields.js";
import { flag, number, optional, text } from "../../../src/fields/fields.js";
import type { Shape } from "../../../src/fields/section.js";
import { oneOrMore, variant } from "../../../src/fields/section.js";
import { givenSchema } from "../../../src/scenario/entry-schema.js";
import type { TreatyType } from "./kinds.js";
import { TREATY_KINDS } from "./kinds.js";

/** A treaty as a scenario states it. Beside these keys stand its parameters. */
export interface TreatyDocument extends Record<string, unknown> {
  type: TreatyType;
  loading?: number;
  premium?: number;
  commission?: number;
  reinstatements?: number;
  reinstatementPremium?: number | number[];
  aggregateDeductible?: number;
  lines?: string | string[];
  optional?: boolean;
  label?: string;
}

const OWN_TERMS: Partial<Record<TreatyType, () => Shape>> = {
  "quota-share": () => ({
    commission: optional(number("the share of the ceded premium that the reinsurer gives back", { min: 0, max: 1 })),
  }),
  "excess-of-loss": () => ({
    reinstatements: optional(
      number("how often the limit is restored in a year; unlimited by default", { min: 0, max: Infinity }),
    ),
    reinstatementPremium: optional(
      oneOrMore(
        "the cost of one reinstatement, as a share of the price; 0 by default. A list gives each its own",
        number("a share of the price", { min: 0 }),
      ),
    ),
    aggregateDeductible: optional(
      number("what the insurer bears of the year's claims in the layer; 0 by default", { min: 0 }),
    ),
  }),
};

let built: Field<TreatyDocument> | undefined;

export function treatySchema(): Field<TreatyDocument> {
  const shapeOf = (type: TreatyType) => (): Shape => ({
    ...Object.fromEntries(Object.keys(TREATY_KINDS[type].idle).map((name) => [name, optional(givenSchema())])),
    loading: optional(
      number("the reinsurer's margin over the expected recoveries, such as 30%; or give premium", { min: 0 }),
    ),
    premium: optional(number("the quoted price for a year", { min: 0 })),
    ...OWN_TERMS[type]?.(),
    lines: optional(
      oneOrMore(
        "the lines that it covers; by default all that have a loss, or for a layer claims",
        text("the name of a line"),
      ),
    ),
    share: optional(givenSchema()),
    optional: optional(flag("let the search buy it or not")),
    label: optional(text("its name in tables; by default its terms")),
  });
  const shapes = Object.fromEntries((Object.keys(TREATY_KINDS) as TreatyType[]).map((type) => [type, shapeOf(type)]));
  built ??= variant(
    "a treaty, searched with the strategy",
    "type",
    "kind of treaty",
    shapes,
  ) as Field as Field<TreatyDocument>;
  return built;
}
