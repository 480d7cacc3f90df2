import { LIMITS } from "../../../src/limits.js";
import type { FormPart, Question } from "../../../src/study/form.js";

const money = (id: string, label: string, more?: Partial<Question>): Question => ({
  id,
  label,
  unit: "money",
  ...more,
});
const yearly = (id: string, label: string, more?: Partial<Question>) =>
  money(id, label, { unit: "money a year", ...more });
const capital = (id: string, label: string, more?: Partial<Question>) =>
  money(id, label, { percentOf: "the requirement", ...more });

function share(id: string, label: string, percentAbove: number, more?: Partial<Question>): Question {
  return { id, label, unit: "share", percentAbove, ...more };
}

function choice(id: string, label: string, choices: Record<string, string>, more?: Partial<Question>): Question {
  return { id, label, unit: "text", choices: Object.entries(choices), ...more };
}

const firm: Question[] = [
  money("surplus", "Surplus", { hint: "All the capital today, the minimum included." }),
  yearly("premium", "Premium", { hint: "Of all lines, before reinsurance.", needs: "losses" }),
  yearly("expenses", "Expenses", { fallback: "0", hint: "Costs and commissions, but no claims.", needs: "losses" }),
  share("discount", "Discount rate", 0.3, { fallback: "8%", hint: "The return a year that the owners ask." }),
];

const UNTYPED = { out: "Left out", filed: "In my lines, or none" };

const risks: Question[] = [
  choice("attritional", "Attritional claims", { ...UNTYPED, amounts: "Type their amount", ratio: "Type a loss ratio" }),
  yearly("attritionalMean", "Their mean", { when: ["attritional", "amounts"], line: "attritional" }),
  money("attritionalSd", "Their standard deviation", { when: ["attritional", "amounts"] }),
  share("attritionalRatio", "Their loss ratio", 2, {
    when: ["attritional", "ratio"],
    line: "attritional",
    hint: "On the whole premium.",
  }),
  share("attritionalRatioSd", "Its standard deviation", 0.5, { when: ["attritional", "ratio"] }),
  choice("reserves", "Reserves", { ...UNTYPED, amounts: "Type their run-off" }),
  yearly("reservesMean", "Mean run-off", {
    when: ["reserves", "amounts"],
    line: "reserves",
    fallback: "0",
    hint: "A release is positive.",
  }),
  money("reservesSd", "Standard deviation of the run-off", { when: ["reserves", "amounts"] }),
  choice("investments", "Investments", { ...UNTYPED, amounts: "Type their result" }),
  yearly("investmentsMean", "Mean result", {
    when: ["investments", "amounts"],
    line: "investments",
    fallback: "0",
    hint: "Beyond any return on the capital kept.",
  }),
  money("investmentsSd", "Standard deviation of the result", { when: ["investments", "amounts"] }),
  share("interest", "Investment return", 0.2, {
    fallback: "0%",
    hint: "Earned for certain on the capital kept, on top of the lines.",
  }),
];

const safety: Question[] = [
  money("requirement", "Capital requirement", {
    empty: "not stated",
    hint: "Such as the SCR. No dividend is paid below it.",
  }),
  choice(
    "measure",
    "The requirement follows",
    { fixed: "Nothing: it is as typed", var: "The 1-in-200 year (VaR)", tvar: "The worst 1% of years (TVaR)" },
    { hint: "One that follows the risk falls with cover, and need not be typed." },
  ),
  capital("minimumCapital", "Minimum capital", {
    fallback: "0",
    hint: "Below it, the firm is ruined. An amount, or a share of the requirement, such as 45%.",
  }),
  share("ruin", "Limit on ruin", 0.09, {
    metric: "yearlyRuinProbability",
    empty: "no limit",
    isChance: true,
    hint: "In any year, such as 1 in 200.",
  }),
  share("breach", "Limit on breaches", 0.3, {
    metric: "yearlyBreachProbability",
    empty: "no limit",
    isChance: true,
    hint: "The chance of ending any year below the requirement.",
  }),
  { id: "horizon", label: "Years to watch", unit: "years", fallback: "5", hint: "Ruin within them is shown too." },
];

const lines: FormPart = {
  id: "line",
  label: "Lines of business",
  isFolded: true,
  hint: "A line needs its own part of the premium only for a loss ratio or a quota share.",
  questions: [
    choice(
      "years",
      "The files' years are",
      { same: "The same, from one run", apart: "Independent" },
      { needs: "tables" },
    ),
  ],
  ofEachLine: yearly("premium", "premium", { empty: "not stated" }),
  items: {
    noun: "a line without a file",
    name: "Line",
    most: LIMITS.lines,
    questions: [
      { id: "name", label: "Name", unit: "text", line: true },
      choice("type", "Stated as", { amounts: "A year's losses", ratio: "A loss ratio", result: "A year's profit" }),
      yearly("premium", "Its premium", { when: ["type", "amounts", "ratio"], empty: "not stated" }),
      yearly("mean", "Mean", { when: ["type", "amounts", "result"] }),
      money("sd", "Standard deviation", { when: ["type", "amounts", "result"] }),
      share("ratio", "Mean loss ratio", 2, { when: ["type", "ratio"] }),
      share("ratioSd", "Its standard deviation", 0.5, { when: ["type", "ratio"] }),
    ],
  },
};

const correlations: FormPart = {
  id: "correlation",
  label: "Correlations",
  isFolded: true,
  hint: "Lines from one table of years keep its dependence. All others are independent, unless you tie them here.",
  items: {
    noun: "a correlation",
    name: "Correlation",
    most: 100,
    questions: [
      { id: "first", label: "One line", unit: "text", suggests: "lines" },
      { id: "second", label: "The other line", unit: "text", suggests: "lines" },
      share("value", "Their correlation", 1, { hint: "Above 0 where bad years go together." }),
    ],
  },
};

const economy: Question[] = [
  share("tax", "Tax rate", 0.99, { empty: "no tax", hint: "On a year's profit." }),
  share("lossRelief", "Relief on a loss", 1, { empty: "none", hint: "The share of it that earns tax back at once." }),
  share("growth", "Growth", 0.2, { empty: "none", hint: "A year, for ever, of the book and its capital." }),
  choice(
    "compounding",
    "Compounding",
    { yearly: "Once a year", continuous: "Continuous" },
    { hint: "Of the owners' rate, and of the return on capital." },
  ),
];

const today: FormPart = {
  id: "today",
  label: "Today's policy",
  hint: "State it, and the advice says what a change would gain.",
  items: {
    noun: "today's policy",
    name: "Today's policy",
    most: 1,
    questions: [
      choice("type", "Rule", {
        ratio: "A share of each year's profit",
        fixed: "A fixed dividend",
        target: "All above a target capital",
        nothing: "No dividend",
      }),
      share("ratio", "Payout ratio", 2, { when: ["type", "ratio"] }),
      yearly("rate", "Dividend", { when: ["type", "fixed"] }),
      capital("floor", "Keep at least", { when: ["type", "ratio", "fixed"], empty: "the least allowed" }),
      capital("top", "Also pay out all above", { when: ["type", "ratio"], empty: "no such level" }),
      capital("level", "Target capital", { when: ["type", "target"] }),
    ],
  },
};

const PAYOUT: Question["when"] = ["rule", "ratio", "both"];

const options: Question[] = [
  choice("rule", "Dividend rule to search", {
    target: "All above a target capital",
    ratio: "A share of profit, with a top",
    both: "Both, to compare them",
  }),
  share("payout", "Share of profit to pay", 2, { when: PAYOUT, fallback: "50%" }),
  capital("floor", "While capital stays above", { when: PAYOUT }),
  capital("top", "And all capital above", { when: PAYOUT, empty: "searched" }),
  choice("fresh", "Fresh capital", { never: "The owners put in none", called: "The owners may be called on" }),
  share("cost", "Cost of raising it", 1, { when: ["fresh", "called"], hint: "On top of each unit put in." }),
  money("fixedCost", "Cost of each call", { when: ["fresh", "called"], empty: "none" }),
];

const [LAYER, SHARE]: Question["when"][] = [
  ["type", "layer"],
  ["type", "share"],
];
const EXCESS: Question["when"] = ["type", "layer", "aggregate"];

const quotes: FormPart = {
  id: "quote",
  label: "Reinsurance quotes",
  hint: "The search chooses the best programme among them, or no cover. List the treaties that you hold too, at their price for next year.",
  items: {
    noun: "a quote",
    name: "Quote",
    most: LIMITS.optionalQuotes,
    isTable: true,
    questions: [
      choice("type", "Type", { layer: "Excess of loss", aggregate: "Stop-loss", share: "Quota share" }),
      { id: "lines", label: "Lines", unit: "text", empty: "all", suggests: "lines" },
      money("limit", "Limit of cover", { when: EXCESS, empty: "no limit" }),
      money("retention", "Retention", { when: EXCESS }),
      money("premium", "Price", { when: EXCESS }),
      { id: "reinstatements", label: "Reinstatements", unit: "number", when: LAYER, empty: "no limit" },
      share("reinstatementPremium", "Cost of a reinstatement", 3, { when: LAYER, empty: "free" }),
      money("aggregateDeductible", "Aggregate deductible", { when: LAYER, empty: "none" }),
      share("retained", "Share kept", 1, { when: SHARE }),
      share("commission", "Commission", 1, { when: SHARE }),
      share("share", "Share placed", 1, { empty: "100%" }),
      { id: "label", label: "Name", unit: "text", empty: "its terms" },
      { id: "held", label: "Part of today's policy", unit: "tick" },
    ],
  },
};

export const PARTS: FormPart[] = [
  { id: "firm", label: "Capital and income", questions: firm },
  {
    id: "risks",
    label: "What else can spoil a year",
    hint: "A risk that is left out makes the firm look safer than it is, and the paper will say so.",
    questions: risks,
  },
  { id: "safety", label: "Safety", questions: safety },
  today,
  quotes,
  lines,
  correlations,
  { id: "economy", label: "Tax and growth", isFolded: true, questions: economy },
  { id: "options", label: "A payout rule, or fresh capital", isFolded: true, questions: options },
];
