// Reads the keys of capital, tax and growth.

import { amountOrPercent, choice, number, optional } from "../../src/fields/fields.js";
import type { Notes } from "../../src/fields/notes.js";
import { numberOrSection, type Output, section } from "../../src/fields/section.js";
import { InputError, type Path } from "../../src/input-error.js";
import type { EntryDocument } from "../../src/scenario/model-reader.js";
import { percentOfNothing, shareIn } from "../../src/scenario/shares.js";
import { counted, rounded } from "../../src/wording.js";
import { programmeOf, yearsInTables } from "./book.js";
import type { RequirementRule, Yearly } from "./model.js";
import { riskOf, scaleOf, withRequirement } from "./requirement.js";
import { reinsurance } from "./treaties/attachment.js";

const share = (description: string) => number(description, { min: 0, max: 1 });

export const solvencyKeys = () => ({
  minimumCapital: optional(
    amountOrPercent("the capital below which the firm is ruined, or a per cent of the requirement; 0 by default", {
      min: 0,
    }),
  ),
  capitalRequirement: optional(
    numberOrSection(
      number("the capital below which no dividend is paid, such as the SCR", { above: 0 }),
      section("a requirement that follows from the year's result after reinsurance", {
        confidence: number("the level of the risk measure, such as 99.5%", { above: 0, below: 1 }),
        riskMeasure: optional(
          choice("what the requirement must cover; var by default", "risk measure", ["var", "tvar"]),
        ),
        today: optional(number("the figure reported under today's reinsurance, to which it is scaled", { above: 0 })),
      }),
    ),
  ),
  tax: optional(
    numberOrSection(
      share("the rate of tax on a year's profit, such as 25%"),
      section("the tax on a year's profit", {
        rate: share("the rate of tax, such as 25%"),
        lossRelief: optional(share("the share of a loss that earns tax back at once; 0 by default")),
      }),
    ),
  ),
  growth: optional(number("the yearly growth of the business and of its capital needs, such as 3%", { above: -1 })),
});

type Document = Output<ReturnType<typeof solvencyKeys>>;
type Terms = Pick<
  Yearly,
  "minimumCapital" | "minimumShare" | "capitalRequirement" | "requirementRule" | "tax" | "growth"
>;

const REQUIREMENT: Path = ["model", "capitalRequirement"];
const MINIMUM: Path = ["model", "minimumCapital"];
/** A quantile with fewer years beyond it is a matter of luck. */
const FEW_YEARS = 10;

function capitalTerms({ minimumCapital: stated = 0, capitalRequirement: required }: Document, notes: Notes): Terms {
  const minimumShare = shareIn(stated);
  if (required === undefined) {
    if (minimumShare !== undefined) notes.warnings.push({ path: MINIMUM, text: percentOfNothing(stated, true) });
    return { minimumCapital: minimumShare ?? Number(stated) };
  }
  const known = typeof required === "number" ? required : required.today;
  if (minimumShare === undefined ? Number(stated) > (known ?? Infinity) : minimumShare > 1) {
    throw new InputError(
      `the minimum capital, ${stated}, is above the capital requirement${known ? `, ${known}` : ""}. The firm is closed below the minimum, and pays no dividend below the requirement, so lower the first or raise the second.`,
      MINIMUM,
    );
  }
  const minimum =
    minimumShare === undefined
      ? { minimumCapital: Number(stated) }
      : { minimumCapital: minimumShare * (known ?? 0), minimumShare };
  if (typeof required === "number") return { ...minimum, capitalRequirement: required };
  const { confidence, riskMeasure = "var", today } = required;
  const scaled = today !== undefined && { today: { amount: today, programme: [] } };
  return { ...minimum, requirementRule: { confidence, riskMeasure, ...scaled } };
}

export function solvencyTerms(document: Document, notes: Notes): Terms {
  const { growth } = document;
  const tax = typeof document.tax === "number" ? { rate: document.tax } : document.tax;
  return {
    ...capitalTerms(document, notes),
    ...(tax && { tax: { rate: tax.rate, lossRelief: tax.lossRelief ?? 0 } }),
    ...(growth !== undefined && { growth }),
  };
}

function checkYears(model: Yearly, { confidence }: RequirementRule, notes: Notes): void {
  const lengths = yearsInTables(model);
  const [fewest, needed] = [Math.min(...lengths), Math.ceil(1 / (1 - confidence) - 1e-6)];
  const path = [...REQUIREMENT, "confidence"];
  const cause = `a confidence of ${rounded(100 * confidence)}% asks for the worst year in ${needed.toLocaleString("en-US")}, and a table holds ${counted(fewest, "year")}`;
  const remedy = "Lower the confidence, give more years or a fitted law, or state the requirement as an amount.";
  if (lengths.length > 0 && Math.max(...lengths) < needed) throw new InputError(`${cause}. ${remedy}`, path);
  if (fewest < FEW_YEARS * needed)
    notes.warnings.push({ path, text: `${cause}, so the requirement rests on very few of them. ${remedy}` });
}

/** The model under today's treaties. Any fault in them is reported with their strategy. */
function underToday(model: Yearly, current: EntryDocument | undefined): Yearly {
  if (current?.reinsurance === undefined) return model;
  try {
    const treaties = reinsurance.build(current.reinsurance as never, model, [], { faults: [], warnings: [] });
    const isFixed = treaties.every(({ parameters, given }) =>
      Object.keys(parameters).every((name) => typeof given[name] === "number"),
    );
    return isFixed
      ? treaties.reduce((net, { apply, given }) => apply(given as Record<string, number>, net), model)
      : model;
  } catch (error) {
    if (error instanceof InputError) return model;
    throw error;
  }
}

/** The model with its requirement, which may be scaled to the figure under the `current` strategy's treaties. */
export function calibrated(model: Yearly, current: EntryDocument | undefined, notes: Notes): Yearly {
  const stated = model.requirementRule;
  if (!stated) return model;
  checkYears(model, stated, notes);
  const rule = stated.today
    ? { ...stated, today: { ...stated.today, programme: programmeOf(underToday(model, current)) } }
    : stated;
  const firm = { ...model, requirementRule: rule };
  const scale = scaleOf(firm, rule);
  const cause = `even the year at a confidence of ${rounded(100 * rule.confidence)}% makes no loss`;
  if (!(scale > 0 && scale < Infinity))
    throw new InputError(
      `${cause}, so there is no requirement to scale. Raise the confidence, or state the requirement as an amount.`,
      [...REQUIREMENT, "today"],
    );
  if (riskOf(firm, rule) <= 0)
    notes.warnings.push({
      path: REQUIREMENT,
      text: `${cause}, so the requirement is no more than the minimum capital. Check that the model holds all the risks.`,
    });
  return withRequirement(firm);
}
