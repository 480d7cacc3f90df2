import { defineModel } from "../../src/study/descriptor.js";
import { DEFAULT_SEED } from "../../src/study/options.js";
import { BOOK_INPUTS } from "../../src/study/sensitivity/inputs.js";
import { yearlyAnalysis } from "./analysis/index.js";
import { yearlyAssumptions } from "./assumptions.js";
import { checkRule } from "./check-rule.js";
import { draftYearly } from "./draft.js";
import { yearlyForm } from "./form/index.js";
import { buildYearly, checkQuestion, yearlyDoubts, yearlyKeys } from "./keys.js";
import { metricsOfFirm, YEARLY_METRICS } from "./metrics.js";
import { recapitalization } from "./recapitalization.js";
import { withRequirement } from "./requirement.js";
import { yearlySimulation } from "./simulation/engine.js";
import { calibrated } from "./solvency-keys.js";
import { chainSolver, latticeEngine } from "./solver/engines.js";
import { reinsurance } from "./treaties/attachment.js";

export const yearly = defineModel({
  type: "yearly",
  title: "One insurer, year by year",
  keys: yearlyKeys,
  build: buildYearly,
  doubts: yearlyDoubts,
  checkQuestion,
  calibrate: calibrated,
  settle: withRequirement,
  requirement: (model) => model.capitalRequirement,
  specimen: { surplus: 1, loading: 0.2, loss: { distribution: "exponential", mean: 1 } },
  draft: draftYearly,
  dispersedCounts: true,
  form: yearlyForm,
  attachments: [reinsurance, recapitalization],
  metrics: YEARLY_METRICS,
  metricsOf: metricsOfFirm,
  tradeOff: ["lifetime", "ownersValue"],
  inputs: {
    model: {
      ...BOOK_INPUTS,
      minimumCapital: { label: "minimum capital", unit: "money" },
      capitalRequirement: { label: "capital requirement", unit: "money" },
      "capitalRequirement.today": { label: "capital requirement", unit: "money" },
      tax: { label: "tax rate", unit: "share" },
      "tax.rate": { label: "tax rate", unit: "share" },
      "tax.lossRelief": { label: "tax relief on losses", unit: "share" },
      "capitalRequirement.confidence": { label: "tail of the requirement", unit: "share", stated: "complement" },
      growth: { label: "growth", unit: "number" },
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
  combinedRatio(model) {
    if (!("loss" in model && model.lines && model.premium > 0)) return undefined;
    const losses = Object.values(model.lines).reduce((sum, line) => sum + ("loss" in line ? line.loss.mean : 0), 0);
    return (losses + model.expenses) / model.premium;
  },
  sharedYears(model) {
    const { lines = {}, sharedYears = [] } = "loss" in model ? model : {};
    const pathOf = (name: string) => `model.lines.${name}.${"loss" in lines[name] ? "loss" : "result"}`;
    return sharedYears.map((names) => names.map(pathOf));
  },
  seeded: (model, seed) =>
    seed === (model.seed ?? String(DEFAULT_SEED)) ? model : withRequirement({ ...model, seed }),
  engines: [latticeEngine, chainSolver, yearlySimulation],
  kernels: [],
  checkPolicy: checkRule,
  analysis: yearlyAnalysis,
  assumptions: yearlyAssumptions,
});
