import { metric } from "../../src/contracts/metric.js";
import { choice, number, optional } from "../../src/fields/fields.js";
import { bookDoubts, checkGains, isPriced, premiumOf, priceKeys, requireFiniteMean } from "../../src/scenario/book.js";
import { buildLaw } from "../../src/scenario/build-law.js";
import { lawSchema } from "../../src/scenario/law-schema.js";
import { defineModel } from "../../src/study/descriptor.js";
import { BOOK_INPUTS } from "../../src/study/sensitivity/inputs.js";
import { annualLossAnalysis } from "./analysis/index.js";
import { annualLossAssumptions } from "./assumptions.js";
import { checkTreaty } from "./check-policy.js";
import { exactEngine } from "./engines/exact.js";
import { numericEngine } from "./engines/numeric.js";
import { simulationEngine } from "./engines/simulation.js";
import { annualLosses } from "./engines/years.js";

export const annualLoss = defineModel({
  type: "annual-loss",
  title: "One year's loss and its reinsurance",
  keys: () => ({
    loss: lawSchema("loss"),
    ...priceKeys(),
    reinsurerLoading: number("the reinsurer's margin over the expected ceded loss", { min: 0 }),
    confidence: number("the level of the risk measure, such as 99.5%", { above: 0, below: 1 }),
    riskMeasure: optional(choice("what capital must cover; var by default", "risk measure", ["var", "tvar"])),
  }),
  build(document, sources, { costOfCapital }) {
    if (costOfCapital >= 1) {
      const text = `it must be below 1, but is ${costOfCapital}. For a percentage, write ${costOfCapital}%.`;
      sources.notes.faults.push({ path: ["costOfCapital"], text });
    }
    const { reinsurerLoading, confidence, riskMeasure = "var" } = document;
    const priced = isPriced(document, ["model"], sources);
    const loss = buildLaw(document.loss, ["model", "loss"], sources);
    if (!loss || !priced) return undefined;
    requireFiniteMean(loss, "the expected profit", ["model", "loss"]);
    checkGains(loss, document.premium);
    const premium = premiumOf(document, 1, loss, ["model"], "loss");
    return { type: "annual-loss", loss, premium, reinsurerLoading, confidence, riskMeasure };
  },
  doubts: ({ premium, loss }) => bookDoubts({ premium, claimRate: 1, claims: loss }, ["model"], ""),
  specimen: { loss: { distribution: "exponential", mean: 1 }, loading: 0.2, reinsurerLoading: 0.3, confidence: 0.99 },
  metrics: {
    profit: metric(
      "Profit",
      "expected profit after reinsurance and the cost of capital",
      "money",
      "higher",
      "costOfCapital",
    ),
    capitalCost: metric("Capital cost", "cost of capital × required capital", "money", "lower", "costOfCapital"),
    requiredCapital: metric(
      "Required capital",
      "capital that covers the retained risk",
      "money",
      "lower",
      "costOfCapital",
    ),
    reinsurancePremium: metric("Reinsurance premium", "price of the treaty", "money", "lower"),
    retainedRisk: {
      ...metric("Retained risk", "the risk measure of the retained loss", "money", "lower"),
      plain: "Retained loss that the capital allows for",
    },
    retainedTvar: {
      ...metric("Retained TVaR", "mean retained loss beyond the confidence level", "money", "lower"),
      plain: "Retained loss in the worst years, on average",
    },
  },
  tradeOff: ["requiredCapital", "profit"],
  inputs: {
    strategies: { premium: BOOK_INPUTS.quotedPrice },
    model: { ...BOOK_INPUTS, confidence: { label: "tail probability", unit: "number", stated: "complement" } },
  },
  premiums: ({ premium }) => ({ model: premium }),
  engines: [exactEngine, numericEngine, simulationEngine],
  kernels: [annualLosses],
  checkPolicy: checkTreaty,
  analysis: annualLossAnalysis,
  assumptions: annualLossAssumptions,
});
