import { list, number, optional } from "../../src/fields/fields.js";
import { section } from "../../src/fields/section.js";
import { defineModel } from "../../src/study/descriptor.js";
import { JOINT_SURVIVAL_METRICS } from "../joint-survival.js";
import { DIFFUSION_INPUTS, DIFFUSION_SPECIMEN, diffusionKeys } from "../one-firm/keys.js";
import { pairFigures } from "./analysis/figures.js";
import { pairFindings } from "./analysis/findings.js";
import { brownianPairAssumptions } from "./assumptions.js";
import { pairClosedForms } from "./engines/closed-forms.js";
import { pairKernel, pairSimulation } from "./engines/simulation.js";
import { pairSolver } from "./engines/solver.js";
import { checkTransfers } from "./model.js";

export const brownianPair = defineModel({
  type: "brownian-pair",
  title: "Two firms that can support each other",
  keys: () => ({
    firms: list("the two firms", section("one firm", diffusionKeys()), 2, 2),
    correlation: optional(number("the correlation of the firms' profits; 0 by default", { min: -1, max: 1 })),
  }),
  build: ({ firms: [first, second], correlation = 0 }) => ({
    type: "brownian-pair",
    firms: [first, second],
    correlation,
  }),
  specimen: { firms: [DIFFUSION_SPECIMEN, DIFFUSION_SPECIMEN] },
  metrics: JOINT_SURVIVAL_METRICS,
  inputs: {
    model: { ...DIFFUSION_INPUTS, correlation: { label: "correlation", unit: "number", range: [-1, 1] } },
    strategies: { overdraft: { label: "overdraft", unit: "number" } },
  },
  engines: [pairClosedForms, pairSolver, pairSimulation],
  kernels: [pairKernel],
  checkPolicy: checkTransfers,
  analysis: { findings: pairFindings, figures: pairFigures },
  assumptions: brownianPairAssumptions,
});
