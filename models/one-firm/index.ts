import { bookDoubts, interestKey } from "../../src/scenario/book.js";
import { defineModel } from "../../src/study/descriptor.js";
import { BOOK_INPUTS } from "../../src/study/sensitivity/inputs.js";
import { brownianAnalysis, compoundPoissonAnalysis } from "./analysis/index.js";
import { brownianAssumptions, compoundPoissonAssumptions } from "./assumptions.js";
import { checkZones, checkZonesOrTreaty } from "./check-policy.js";
import { draftCompoundPoisson } from "./draft.js";
import { dynamicTreatyEngines } from "./dynamic-treaty/index.js";
import { dynamicTreatyKernels } from "./dynamic-treaty/kernels.js";
import {
  buildPoissonFirm,
  DIFFUSION_INPUTS,
  DIFFUSION_SPECIMEN,
  diffusionKeys,
  POISSON_SPECIMEN,
  poissonKeys,
} from "./keys.js";
import { ONE_FIRM_METRICS } from "./metrics.js";
import { describeCurve, perClaimReinsurance } from "./reinsurance.js";
import { oneFirmKernels, oneFirmSimulationEngines } from "./simulation/index.js";
import { oneFirmEngines } from "./solvers/index.js";

const engines = [...oneFirmEngines, ...oneFirmSimulationEngines];

export const compoundPoisson = defineModel({
  type: "compound-poisson",
  title: "One insurer, claim by claim",
  keys: () => ({ ...poissonKeys(), interest: interestKey() }),
  hint: (key) =>
    key === "dispersion"
      ? "The counts of this model are Poisson. For dispersed counts, write type: yearly, with loss: { distribution: compound, claimRate, dispersion, claims }."
      : undefined,
  build(document, sources) {
    const firm = buildPoissonFirm(document, ["model"], sources);
    return firm && { type: "compound-poisson", ...firm, interest: document.interest ?? 0 };
  },
  doubts: (model) => bookDoubts(model, ["model"], model.interest > 0 ? "" : ", so ruin is certain"),
  specimen: POISSON_SPECIMEN,
  draft: draftCompoundPoisson,
  attachments: [perClaimReinsurance],
  metrics: ONE_FIRM_METRICS,
  tradeOff: ["lifetime", "dividends"],
  inputs: {
    model: BOOK_INPUTS,
    strategies: {
      loading: BOOK_INPUTS.reinsurerLoading,
      reinsurerLoading: BOOK_INPUTS.reinsurerLoading,
      premium: BOOK_INPUTS.quotedPrice,
    },
  },
  premiums: ({ premium }) => ({ model: premium }),
  engines: [...engines, ...dynamicTreatyEngines],
  kernels: [...oneFirmKernels, ...dynamicTreatyKernels],
  checkPolicy: checkZonesOrTreaty,
  describeCurve: (curve, policy, { surplus }, show) =>
    "treaty" in policy ? describeCurve(policy.treaty, curve, surplus, show) : "",
  analysis: compoundPoissonAnalysis,
  assumptions: compoundPoissonAssumptions,
});

export const brownian = defineModel({
  type: "brownian",
  title: "One insurer, with a diffusing surplus",
  keys: () => ({ ...diffusionKeys(), interest: interestKey() }),
  build: ({ surplus, drift, volatility, interest = 0 }) => ({ type: "brownian", surplus, drift, volatility, interest }),
  specimen: DIFFUSION_SPECIMEN,
  metrics: ONE_FIRM_METRICS,
  tradeOff: ["lifetime", "dividends"],
  inputs: { model: DIFFUSION_INPUTS },
  engines,
  kernels: oneFirmKernels,
  checkPolicy: checkZones,
  analysis: brownianAnalysis,
  assumptions: brownianAssumptions,
});
