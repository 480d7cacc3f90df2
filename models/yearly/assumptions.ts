import type { Show } from "../../src/contracts/strategy.js";
import {
  type Assumption,
  type Assumptions,
  discounting,
  earning,
  reinsuring,
} from "../../src/study/assumptions/assumption.js";
import { lawAssumptions } from "../../src/study/assumptions/laws.js";
import { createShow } from "../../src/study/format.js";
import { listed, rounded } from "../../src/wording.js";
import type { Yearly } from "./model.js";

function requiring({ capitalRequirement, requirementRule: rule }: Yearly, show: Show): Assumption[] {
  if (capitalRequirement === undefined) return [];
  const measure = rule?.riskMeasure === "tvar" ? "tail value at risk" : "value at risk";
  const scaled = rule?.today ? `, scaled to be ${show(rule.today.amount, "money")} under today's` : "";
  const source = rule
    ? `It is the ${measure} at ${rounded(100 * rule.confidence)}% of a year's result before interest and tax, after each strategy's reinsurance${scaled}.`
    : `It is ${show(capitalRequirement, "money")}, whatever reinsurance is bought.`;
  const credit = rule ? "The regulator gives full credit for reinsurance in the capital requirement. " : "";
  const text = `${credit}A firm below its capital requirement pays no dividend, and trades on as before. ${source}`;
  return [{ topic: "requirement", text }];
}

function taxing({ tax }: Yearly, show: Show): Assumption {
  if (!tax?.rate) return { topic: "tax", text: "The firm pays no tax." };
  const losses =
    tax.lossRelief > 0
      ? `A loss earns back ${show(tax.lossRelief, "share")} of that rate at once`
      : "A loss earns nothing back";
  return {
    topic: "tax",
    text: `Each year's profit, with its interest, is taxed at ${show(tax.rate, "share")}. ${losses}, and none is carried forward.`,
  };
}

function growing({ growth }: Yearly, show: Show): Assumption {
  const text = growth
    ? `The book ${growth > 0 ? "grows" : "shrinks"} by ${show(Math.abs(growth), "share")} a year for ever, whatever its capital. Its results, its treaties, the capital that it needs and every amount of the rule keep in step.`
    : "The book neither grows nor shrinks, whatever its capital.";
  return { topic: "growth", text };
}

export function leftOutInWords(risks: string[]): string {
  return `leaves out ${listed(risks, "and")}, so the firm is less safe than these figures say.`;
}

function omitting({ leftOut }: Yearly): Assumption[] {
  return leftOut?.length ? [{ topic: "left out", text: `The model ${leftOutInWords(leftOut)}` }] : [];
}

export const yearlyAssumptions: Assumptions<"yearly"> = {
  stated(model, scenario) {
    const show = createShow(scenario);
    const attached = (key: string) =>
      scenario.entries.some(({ attachments }) => attachments.some((it) => it.key.split(".")[0] === key));
    const amount = model.minimumCapital > 0 ? show(model.minimumCapital, "money") : "0";
    const floor = model.minimumShare ? `${show(model.minimumShare, "share")} of the requirement` : amount;
    const book = "loss" in model ? " Prices do not answer losses, and claims are paid in their own year." : "";
    const owners = attached("recapitalization")
      ? "Where a strategy calls for fresh capital, the owners always provide it, at its stated cost."
      : "The owners put in no capital.";
    return [
      ...omitting(model),
      ...lawAssumptions(scenario),
      { topic: "years", text: `Years are independent and alike: there is no underwriting cycle.${book}` },
      growing(model, show),
      { topic: "timing", text: `The dividend is decided today, and then once a year. ${earning(scenario)}` },
      taxing(model, show),
      ...requiring(model, show),
      {
        topic: "ruin",
        text: `The firm is ruined if it ends a year with a surplus below ${floor}. A dip within the year does not count. ${owners} At ruin they get nothing, and a deficit costs them nothing.`,
      },
      ...reinsuring(attached("reinsurance")),
      ...discounting(scenario),
    ];
  },
};
