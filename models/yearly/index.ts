import { type Metric, metric } from "../../src/contracts/metric.js";
import { defineModel } from "../../src/study/descriptor.js";
import { DEFAULT_SEED } from "../../src/study/options.js";
import { BOOK_INPUTS } from "../../src/study/sensitivity/inputs.js";
import { ONE_FIRM_METRICS } from "../one-firm/metrics.js";
import { yearlyAnalysis } from "./analysis/index.js";
import { yearlyAssumptions } from "./assumptions.js";
import { checkRule } from "./check-rule.js";
import { draftYearly } from "./draft.js";
import { yearlyForm } from "./form/index.js";
import { buildYearly, checkOptimumExists, yearlyDoubts, yearlyKeys } from "./keys.js";
import { recapitalization } from "./recapitalization.js";
import { yearlySimulation } from "./simulation/engine.js";
import { chainSolver, latticeEngine } from "./solver/engines.js";
import { reinsurance } from "./treaties/attachment.js";

const everyYear = (label: string, event: string): Metric => ({
  ...metric(
    label,
    `largest chance of ${event} in a year, over all years, given survival to its start`,
    "share",
    "lower",
  ),
  logarithmic: true,
  onRequest: true,
});

export const yearly = defineModel({
  type: "yearly",
  title: "One insurer, year by year",
  keys: yearlyKeys,
  build: buildYearly,
  doubts: yearlyDoubts,
  checkQuestion: checkOptimumExists,
  specimen: { surplus: 1, loading: 0.2, loss: { distribution: "exponential", mean: 1 } },
  draft: draftYearly,
  dispersedCounts: true,
  form: yearlyForm,
  attachments: [reinsurance, recapitalization],
  metrics: {
    ownersValue: metric(
      "Owners' value",
      "expected discounted dividends, less the cost of fresh capital",
      "money",
      "higher",
      "discount",
    ),
    ...ONE_FIRM_METRICS,
    dividends: { ...ONE_FIRM_METRICS.dividends, onRequest: true },
    injections: {
      ...metric("Injections", "expected discounted capital that the owners put in", "money", "lower", "discount"),
      onRequest: true,
    },
    worstYearRuinProbability: { ...ONE_FIRM_METRICS.worstYearRuinProbability, onRequest: false },
    yearlyRuinProbability: everyYear("Ruin in any one year", "ruin"),
    yearlyBreachProbability: everyYear("Breach in any one year", "a surplus below the capital requirement"),
    expectedResult: {
      ...metric("Expected result", "mean result after reinsurance, before interest and tax", "money a year", "higher"),
      onRequest: true,
    },
  },
  tradeOff: ["lifetime", "ownersValue"],
  inputs: {
    model: {
      ...BOOK_INPUTS,
      minimumCapital: { label: "minimum capital", unit: "money" },
      expenses: { label: "expenses", unit: "money a year" },
    },
    strategies: {
      loading: BOOK_INPUTS.reinsurerLoading,
      premium: BOOK_INPUTS.quotedPrice,
      commission: { label: "commission", unit: "number" },
      cost: { label: "cost of fresh capital", unit: "number" },
      fixedCost: { label: "fixed cost of a call", unit: "money" },
    },
  },
  premiums(model) {
    if (!("loss" in model)) return {};
    const own = Object.entries(model.lines ?? {}).flatMap(([name, line]) =>
      "loss" in line ? [[`model.lines.${name}`, line.premium]] : [],
    );
    return model.lines ? Object.fromEntries(own) : { model: model.premium };
  },
  sharedYears(model) {
    const { lines = {}, sharedYears = [] } = "loss" in model ? model : {};
    const pathOf = (name: string) => `model.lines.${name}.${"loss" in lines[name] ? "loss" : "result"}`;
    return sharedYears.map((names) => names.map(pathOf));
  },
  seeded: (model, seed) => (seed === (model.seed ?? String(DEFAULT_SEED)) ? model : { ...model, seed }),
  engines: [latticeEngine, chainSolver, yearlySimulation],
  kernels: [],
  checkPolicy: checkRule,
  analysis: yearlyAnalysis,
  assumptions: yearlyAssumptions,
});
