import type { Answer, FileLaw, Item, ModelForm } from "../../../src/study/form.js";
import { PARTS } from "./parts.js";
import { programmeLabel, programmesOf, reinsuranceOf } from "./programmes.js";

function yearOf({ kind, law, claimRate, dispersion }: FileLaw) {
  if (kind === "results") return { result: law };
  return { loss: kind === "losses" ? law : { distribution: "compound", claimRate, dispersion, claims: law } };
}

function ruleOf({ type, answers }: Item, minimumCapital: Answer | undefined) {
  const { ratio, rate, level = Infinity, floor = minimumCapital } = answers;
  if (type === "ratio") return { type: "payout-ratio", ratio, floor, level };
  if (type === "fixed") return { type: "threshold", level: floor, rate };
  return type === "target" ? { type: "barrier", level } : { type: "none" };
}

const MILLION_EUR = { currency: "EUR", unit: "million" };

export const yearlyForm: ModelForm = {
  parts: PARTS,
  examples: [
    {
      title: "Danish fire claims, with a quote",
      file: "danish-fire.csv",
      typed: {
        currency: "DKK",
        unit: "million",
        surplus: "600",
        premium: "1050",
        expenses: "60",
        "quote-1": "layer",
        "quote-1-layer-retention": "200",
        "quote-1-layer-limit": "800",
        "quote-1-layer-premium": "9",
      },
    },
    {
      title: "A capital model's results, against today's payout ratio",
      file: "capital-model.csv",
      column: "result",
      typed: {
        ...MILLION_EUR,
        surplus: "800",
        minimumCapital: "250",
        ruin: "0.5%",
        "today-1": "ratio",
        "today-1-ratio-ratio": "40%",
        "today-1-ratio-floor": "800",
        "today-1-ratio-level": "1100",
      },
    },
    {
      title: "An event loss table",
      file: "event-losses.csv",
      typed: { ...MILLION_EUR, surplus: "400", premium: "60", expenses: "10", ruin: "0.5%" },
    },
  ],
  scenario(file, { answers, items: { today = [], quote: quotes = [] } }) {
    const { surplus, minimumCapital, interest, premium, expenses, discount, horizon, ruin } = answers;
    const held = quotes.filter((quote) => quote.answers.held?.value);
    const current = today.map((policy) => ({
      ...ruleOf(policy, minimumCapital),
      label: "as today",
      current: true,
      reinsurance: reinsuranceOf(held),
    }));
    const searched = programmesOf(quotes, held).map((programme) => ({
      type: "barrier",
      label: quotes.length > 0 ? programmeLabel(programme) : undefined,
      reinsurance: reinsuranceOf(programme),
    }));
    return {
      model: { type: "yearly", surplus, minimumCapital, interest, premium, expenses, ...yearOf(file) },
      discount,
      compounding: "yearly",
      horizon,
      strategies: [...current, ...searched],
      objective: { maximize: "ownersValue", subjectTo: ruin && { yearlyRuinProbability: { max: ruin } } },
    };
  },
};
