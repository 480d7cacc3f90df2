import type { Answers, Item, ModelForm, Refuse, Replies } from "../../../src/study/form.js";
import { bookOf, leftOutOf, linesOf, suggested, unsharedPremium } from "./book.js";
import { EXAMPLES } from "./examples.js";
import { PARTS } from "./parts.js";
import { pasted, treatyOf } from "./quotes.js";

const CONFIDENCE: Record<string, number> = { var: 0.995, tvar: 0.99 };

function requirementOf({ answers, items }: Replies, refuse: Refuse) {
  const { requirement, measure } = answers;
  const confidence = CONFIDENCE[String(measure?.value)];
  if (confidence) return { confidence: { ...measure, value: confidence }, riskMeasure: measure, today: requirement };
  const amounts = [answers, ...(items.today ?? []).map((policy) => policy.answers)].flatMap((all) =>
    ["minimumCapital", "floor", "top", "level"].flatMap((id) => all[id] ?? []),
  );
  for (const { field, value } of requirement ? [] : amounts) {
    if (typeof value === "string")
      refuse(field, "This is a share of the capital requirement. State that, or type an amount.");
  }
  return requirement;
}

function ruleOf({ answers }: Item, minimumCapital: Answers[string]) {
  const { type, ratio, rate, level, top = Infinity, floor = minimumCapital } = answers;
  if (type?.value === "ratio") return { type: "payout-ratio", ratio, floor, level: top };
  if (type?.value === "fixed") return { type: "threshold", level: floor, rate };
  return type?.value === "target" ? { type: "barrier", level } : { type: "none" };
}

function searchedRules({ rule, payout, floor, top }: Answers) {
  const target = { type: "barrier", label: "target capital" };
  const share = { type: "payout-ratio", label: "share of profit", ratio: payout, floor, level: top };
  return { both: [target, share], ratio: [share] }[String(rule?.value)] ?? [target];
}

const listOrNothing = <Thing>(things: Thing[]): Thing[] | undefined => (things.length > 0 ? things : undefined);

export const yearlyForm: ModelForm = {
  parts: PARTS,
  examples: EXAMPLES,
  suggested,
  pasted,
  scenario(files, replies, refuse) {
    const { answers } = replies;
    const { today = [], quote: quotes = [] } = replies.items;
    const { surplus, minimumCapital, interest, growth, tax, lossRelief, discount, horizon, ruin, breach } = answers;
    const lines = linesOf(files, replies, refuse);
    if (lines.length === 0) {
      refuse("file", "Choose a file first, open an example, or add a line without a file.");
      return {};
    }
    const treaties = quotes.map((quote) => treatyOf(quote, lines, unsharedPremium(lines, answers), refuse));
    const held = quotes.flatMap(({ answers: { held: tick } }, at) => (tick?.value ? { ...tick, at } : []));
    if (held.length > 0 && today.length === 0)
      refuse(held[0].field, "Add today's policy too, of which this is a part.");
    if (lossRelief && !tax) refuse("tax", "Relief on a loss needs a tax rate.");
    const current = today.map((policy) => ({
      ...ruleOf(policy, minimumCapital),
      label: "today's policy",
      current: true,
      reinsurance: listOrNothing(held.map(({ at }) => treaties[at])),
    }));
    const searched = searchedRules(answers).map((rule) => ({
      ...rule,
      reinsurance: listOrNothing(treaties.map((treaty) => ({ ...treaty, optional: true }))),
      recapitalization: answers.cost && { cost: answers.cost, fixedCost: answers.fixedCost },
    }));
    const limits = { yearlyRuinProbability: ruin && { max: ruin }, yearlyBreachProbability: breach && { max: breach } };
    return {
      model: {
        type: "yearly",
        surplus,
        capitalRequirement: requirementOf(replies, refuse),
        minimumCapital,
        interest,
        tax: tax && { rate: tax, lossRelief },
        growth,
        ...bookOf(lines, files, replies, refuse),
        leftOut: leftOutOf(answers),
      },
      discount,
      compounding: answers.compounding,
      horizon,
      strategies: [...current, ...searched],
      objective: { maximize: "ownersValue", subjectTo: (ruin || breach) && limits },
    };
  },
};
