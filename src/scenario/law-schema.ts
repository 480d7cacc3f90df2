import { COMBINE, DATE_ORDERS, DECIMAL_MARKS, DELIMITERS, TOTALS } from "../claims/table/options.js";
import { extremeValueIndex, positive } from "../distributions/common-keys.js";
import type { KeysContext } from "../distributions/define-law.js";
import { STATED_LAWS } from "../distributions/definitions.js";
import type { LawDocument, LawRole } from "../distributions/law-document.js";
import { choice, type Field, number, optional, text } from "../fields/fields.js";
import { named, oneOrMore, type Shape, section, variant } from "../fields/section.js";
import { LIMITS } from "../limits.js";

export { claimRate } from "../distributions/common-keys.js";
export type { LawDocument, LawRole };

const columns = (description: string) => optional(oneOrMore(`${description}; a list is added up`, text(description)));

/** The keys that say how to read a file of amounts. */
export const fileKeys = () => ({
  column: columns("the header of the amounts, or their column's number from 1"),
  multiplyBy: optional(positive("converts the unit: every amount in the file is multiplied by this")),
  where: optional(
    named(
      "keep the rows with this value, or any of these, in each column named",
      oneOrMore("a value, or a list of them", text("a value of the column")),
      LIMITS.claimsColumns,
      () => undefined,
    ),
  ),
  weightColumn: optional(text("the column of each amount's weight, such as an event's yearly rate")),
  sdColumn: columns("the column of each event's standard deviation"),
  exposureColumn: columns("with sdColumn: the column of the most that each event can cost"),
  limitColumn: optional(text("the column of each claim's own policy limit, which censors it and caps the tail")),
  groupBy: optional(text("the column that tells which rows belong to one claim, or to one simulated year")),
  eventColumn: optional(text("with groupBy: the rows of one year with one value here are one claim to a layer")),
  combine: optional(choice("sum a group's rows, or take the last; sum by default", "way to combine rows", COMBINE)),
  periods: optional(number("with groupBy: add amounts of zero up to this many groups", { min: 1 })),
  inflation: optional(number("the yearly rate that indexes each amount to the last year", { above: -1, max: 1 })),
  dateColumn: optional(text("the header of the dates or years, or their column's number from 1")),
  dateOrder: optional(choice("the order of day, month and year, which settles 03/04/05", "date order", DATE_ORDERS)),
  sheet: optional(text("the name of the workbook's sheet, or its number from 1")),
  headerRow: optional(number("the row that holds the headers, or 0 for none", { min: 0 })),
  delimiter: optional(choice("what sets the columns of a text file apart", "delimiter", DELIMITERS)),
  decimal: optional(choice("the decimal mark, which settles what 1,234 means", "decimal mark", DECIMAL_MARKS)),
  totals: optional(choice("what to do with rows that look like totals", "choice for totals", TOTALS)),
});

const tailKeys = () => ({
  above: number("the threshold; the chance of exceeding it stays as it is", { min: 0 }),
  shape: optional(extremeValueIndex()),
  scale: optional(positive("the scale of the excess over the threshold")),
});

/** The keys that any law takes. A result has no `tail`, since its upper tail is the gains. */
function modifierKeys(role: LawRole): Shape {
  const [least, most] = role === "claims" ? [{ min: 0 }, { above: 0, max: Infinity }] : [{}, { max: Infinity }];
  return {
    truncateAt: optional(number("condition on amounts up to this one", most)),
    truncateBelow: optional(number("condition on amounts from this one up", least)),
    ...(role !== "result" && {
      tail: optional(section("a generalized Pareto tail; an empirical law fits what is left out", tailKeys())),
    }),
    capAt: optional(number("a policy limit: larger amounts count as this one", most)),
    probabilityOfZero: optional(number("the chance of no loss, added last", { min: 0, below: 1 })),
  };
}

const ROLES: Record<LawRole, { noun: string; description: string }> = {
  claims: {
    noun: "distribution of one claim",
    description: "the distribution of one claim, such as { distribution: exponential, mean: 3 }",
  },
  loss: {
    noun: "distribution of a loss",
    description: "the distribution of the year's total loss, such as { distribution: lognormal, mean: 100, sd: 40 }",
  },
  result: {
    noun: "distribution of a result",
    description: "the distribution of the year's profit, such as { distribution: normal, mean: 30, sd: 80 }",
  },
};

/** Where a law stands: alone in its role, or as a component of a mixture. */
export type LawPlace = LawRole | `${LawRole}Component`;

export const LAW_PLACES = Object.keys(ROLES).flatMap((role) => [role, `${role}Component`]) as LawPlace[];

function buildLawSchema(place: LawPlace): Field<LawDocument> {
  const role = place.replace("Component", "") as LawRole;
  const component = (inner: LawRole) => lawSchema(`${inner}Component`) as Field<LawDocument & { weight: number }>;
  const context: KeysContext = { role, law: lawSchema, component, fileKeys };
  const weight = (): Shape =>
    place === role ? {} : { weight: number("this component's probability", { min: 0, max: 1 }) };
  const shapes = Object.entries(STATED_LAWS)
    .filter(([, { roles }]) => roles?.includes(role) ?? true)
    .map(([name, { keys }]) => [name, () => ({ ...keys(context), ...weight(), ...modifierKeys(role) })]);
  const description = place === role ? ROLES[role].description : "a distribution with a weight";
  return variant(
    description,
    "distribution",
    ROLES[role].noun,
    Object.fromEntries(shapes),
  ) as Field as Field<LawDocument>;
}

const built: Partial<Record<LawPlace, Field<LawDocument>>> = {};

export function lawSchema(place: LawPlace): Field<LawDocument> {
  built[place] ??= buildLawSchema(place);
  return built[place];
}
