import type { FormPart, Question } from "../../../src/study/form.js";

/** Up to so many quotes, every programme that they can form is tried. Each is a search of its own. */
export const MOST_COMBINED = 3;

const floor: Question = { id: "floor", label: "Keep at least", unit: "money", empty: "the minimum" };
const retention: Question = { id: "retention", label: "Retention", unit: "money" };
const limit: Question = { id: "limit", label: "Limit of cover", unit: "money", empty: "unlimited" };
const price: Question = { id: "premium", label: "Price", unit: "money a year" };
const held: Question = { id: "held", label: "Part of today's policy", unit: "tick" };

const firm: Question[] = [
  { id: "surplus", label: "Surplus", unit: "money", hint: "All the capital today, the minimum included." },
  {
    id: "premium",
    label: "Premium",
    unit: "money a year",
    hint: "Before reinsurance.",
    unusedFor: ["results"],
  },
  {
    id: "expenses",
    label: "Expenses",
    unit: "money a year",
    fallback: "0",
    hint: "With any claims that the file leaves out.",
    unusedFor: ["results"],
  },
  {
    id: "minimumCapital",
    label: "Minimum capital",
    unit: "money",
    fallback: "0",
    hint: "Below it, the firm is ruined.",
  },
  {
    id: "discount",
    label: "Discount rate",
    unit: "share",
    fallback: "8%",
    percentAbove: 0.3,
    hint: "The return a year that the owners ask.",
  },
  {
    id: "interest",
    label: "Investment return",
    unit: "share",
    fallback: "0%",
    percentAbove: 0.2,
    hint: "Earned on the capital kept, on top of the year's result.",
  },
];

const safety: Question[] = [
  {
    id: "ruin",
    label: "Limit on ruin",
    unit: "share",
    empty: "no limit",
    percentAbove: 0.09,
    hint: "The chance allowed in any one year. Solvency II uses 0.5%.",
  },
  {
    id: "horizon",
    label: "Years to watch",
    unit: "years",
    fallback: "5",
    hint: "Ruin within them is shown. The limit holds in every year.",
  },
];

const today: FormPart = {
  id: "today",
  label: "Today's policy",
  hint: "State it, and the advice says what a change would gain.",
  items: {
    noun: "today's policy",
    most: 1,
    variants: [
      {
        type: "ratio",
        label: "A share of each year's profit",
        questions: [
          { id: "ratio", label: "Payout ratio", unit: "share", percentAbove: 2 },
          floor,
          { id: "level", label: "Also pay out all above", unit: "money", empty: "no such level" },
        ],
      },
      {
        type: "fixed",
        label: "A fixed dividend",
        questions: [{ id: "rate", label: "Dividend", unit: "money a year" }, floor],
      },
      {
        type: "target",
        label: "All above a target capital",
        questions: [{ id: "level", label: "Target capital", unit: "money" }],
      },
      { type: "nothing", label: "No dividend", questions: [] },
    ],
  },
};

const quotes: FormPart = {
  id: "quote",
  label: "Reinsurance quotes",
  hint: `Each is set against no cover. Up to ${MOST_COMBINED} quotes are also tried together, where they fit.`,
  unusedFor: ["results"],
  items: {
    noun: "a quote",
    most: 6,
    variants: [
      {
        type: "layer",
        label: "Excess of loss, on each claim",
        questions: [
          retention,
          limit,
          price,
          { id: "reinstatements", label: "Reinstatements", unit: "number", empty: "unlimited" },
          {
            id: "reinstatementPremium",
            label: "Cost of a reinstatement",
            unit: "share",
            empty: "free",
            percentAbove: 3,
            hint: "As a share of the price.",
          },
          { id: "aggregateDeductible", label: "Aggregate deductible", unit: "money", empty: "none" },
          held,
        ],
      },
      { type: "aggregate", label: "Stop-loss, on the year's loss", questions: [retention, limit, price, held] },
      {
        type: "share",
        label: "Quota share",
        questions: [
          { id: "retained", label: "Share kept", unit: "share", percentAbove: 1 },
          { id: "commission", label: "Commission", unit: "share", percentAbove: 1 },
          held,
        ],
      },
    ],
  },
};

export const PARTS: FormPart[] = [
  { id: "firm", label: "Capital and income", questions: firm },
  { id: "safety", label: "Safety", questions: safety },
  today,
  quotes,
];
