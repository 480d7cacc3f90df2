import * as z from "zod/mini";
import { DECIMAL_MARKS, DELIMITERS, TOTALS } from "../claims/table/options.js";
import { choice, described, expected, type Field, list, number, optional, text } from "../fields/fields.js";
import { type Output, type Shape, type Variant, variant } from "../fields/section.js";

const positive = (description: string): Field<number> => number(description, { above: 0 });

const moments = () => ({
  mean: optional(positive("the mean, before any truncation")),
  sd: optional(positive("the standard deviation, before any truncation")),
});

export const claimRate = (): Field<number> => positive("the expected number of claims a year");

const SIMPLE_LAWS = {
  exponential: () => ({ mean: moments().mean, rate: optional(positive("1 / mean")) }),
  gamma: () => ({
    shape: optional(positive("the shape")),
    rate: optional(positive("1 / scale")),
    scale: optional(positive("the scale, so that the mean is shape × scale")),
    ...moments(),
  }),
  lognormal: () => ({
    meanlog: optional(number("the mean of the logarithm")),
    sdlog: optional(positive("the standard deviation of the logarithm")),
    ...moments(),
  }),
  weibull: () => ({ shape: positive("the shape"), scale: positive("the scale") }),
  pareto: () => ({
    shape: positive("the tail index, in P(X > x) = (scale / (x + scale))^shape"),
    scale: positive("the scale, in P(X > x) = (scale / (x + scale))^shape"),
  }),
  uniform: () => ({
    min: optional(number("the least amount; 0 by default", { min: 0 })),
    max: positive("the largest amount"),
  }),
  empirical: () => ({
    values: optional(list("equally likely amounts", number("an amount", { min: 0 }), 1)),
    file: optional(text("a CSV, TSV or xlsx file of amounts, relative to the scenario")),
    column: optional(text("the header of the amounts, or their column's number from 1")),
    sheet: optional(text("the name of the workbook's sheet, or its number from 1")),
    headerRow: optional(number("the row that holds the headers, or 0 for none", { min: 0 })),
    delimiter: optional(choice("what sets the columns of a text file apart", "delimiter", DELIMITERS)),
    decimal: optional(choice("the decimal mark, which settles what 1,234 means", "decimal mark", DECIMAL_MARKS)),
    totals: optional(choice("what to do with rows that look like totals", "choice for totals", TOTALS)),
    dropZeros: optional(
      described("leave out the amounts of zero", z.boolean({ error: ({ input }) => expected("true or false", input) })),
    ),
  }),
};

const modifiers = () => ({
  truncateAt: optional(number("condition on amounts up to this one", { above: 0, max: Infinity })),
  truncateBelow: optional(number("condition on amounts from this one up", { min: 0 })),
  probabilityOfZero: optional(number("the chance of no loss, added after truncation", { min: 0, below: 1 })),
});

/** A distribution as a scenario states it. */
export type LawDocument = Output<ReturnType<typeof modifiers>> &
  (
    | Variant<"distribution", typeof SIMPLE_LAWS>
    | { distribution: "mixture"; components: (LawDocument & { weight: number })[] }
    | { distribution: "compound"; claimRate: number; claims: LawDocument }
  );

/** Where a law stands: as one claim or a year's loss, alone or in a mixture. */
export type LawRole = "claims" | "claimsComponent" | "loss" | "lossComponent";

const DESCRIPTIONS: Record<LawRole, string> = {
  claims: "the distribution of one claim, such as { distribution: exponential, mean: 3 }",
  claimsComponent: "a distribution with a weight",
  loss: "the distribution of the year's total loss, such as { distribution: lognormal, mean: 100, sd: 40 }",
  lossComponent: "a distribution with a weight",
};

function buildLawSchema(role: LawRole): Field<LawDocument> {
  const annual = role.startsWith("loss");
  const laws: Record<string, () => Shape> = {
    ...SIMPLE_LAWS,
    mixture: () => ({
      components: list("the distributions to mix", lawSchema(annual ? "lossComponent" : "claimsComponent"), 1),
    }),
    ...(annual && { compound: () => ({ claimRate: claimRate(), claims: lawSchema("claims") }) }),
  };
  const weight = (): Shape =>
    role.endsWith("Component") ? { weight: number("this component's probability", { min: 0, max: 1 }) } : {};
  const shapes = Object.entries(laws).map(([name, own]) => [name, () => ({ ...own(), ...weight(), ...modifiers() })]);
  const noun = annual ? "distribution of a loss" : "distribution of one claim";
  return variant(DESCRIPTIONS[role], "distribution", noun, Object.fromEntries(shapes)) as Field as Field<LawDocument>;
}

const built: Partial<Record<LawRole, Field<LawDocument>>> = {};

export function lawSchema(role: LawRole): Field<LawDocument> {
  built[role] ??= buildLawSchema(role);
  return built[role];
}
