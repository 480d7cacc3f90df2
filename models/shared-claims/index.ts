import { list, number, optional } from "../../src/fields/fields.js";
import { section } from "../../src/fields/section.js";
import { isPriced, priceKeys, requireFiniteMean, surplusKey } from "../../src/scenario/book.js";
import { buildLaw } from "../../src/scenario/build-law.js";
import { claimRate, lawSchema } from "../../src/scenario/law-schema.js";
import { defineModel } from "../../src/study/descriptor.js";
import { BOOK_INPUTS } from "../../src/study/sensitivity/inputs.js";
import { JOINT_SURVIVAL_METRICS } from "../joint-survival.js";
import { shareFigures } from "./analysis/figures.js";
import { agreementFindings } from "./analysis/findings.js";
import { sharedClaimsAssumptions } from "./assumptions.js";
import { exactEngine } from "./engines/exact.js";
import { numericEngine } from "./engines/numeric.js";
import { sharedClaimsKernels, simulationEngine } from "./engines/simulation.js";
import { checkShare } from "./model.js";

const CERTAIN_RUIN = "without a positive loading, this firm's ruin is certain if it bears any risk.";

export const sharedClaims = defineModel({
  type: "shared-claims",
  title: "An insurer and its reinsurer",
  keys: () => ({
    claimRate: claimRate(),
    claims: lawSchema("claims"),
    firms: list(
      "the insurer, then the reinsurer",
      section("one firm", {
        surplus: surplusKey(),
        ...priceKeys(),
        premium: optional(
          number("the yearly premium for whole claims, of which the firm earns its share; or give loading", {
            above: 0,
          }),
        ),
      }),
      2,
      2,
    ),
  }),
  build(document, sources) {
    const claims = buildLaw(document.claims, ["model", "claims"], sources);
    const priced = document.firms.map((firm, index) => isPriced(firm, ["model", "firms", index], sources));
    if (!claims || priced.includes(false)) return undefined;
    requireFiniteMean(claims, "a loading", ["model", "claims"]);
    const [insurer, reinsurer] = document.firms.map(({ surplus, premium, loading }) => ({
      surplus,
      loading: loading ?? Number(premium) / (document.claimRate * claims.mean) - 1,
    }));
    return { type: "shared-claims", claimRate: document.claimRate, claims, firms: [insurer, reinsurer] };
  },
  doubts: ({ firms }) =>
    firms.flatMap(({ loading }, index) =>
      loading > 0 ? [] : { path: ["model", "firms", index, "loading"], text: CERTAIN_RUIN },
    ),
  specimen: {
    claimRate: 1,
    claims: { distribution: "exponential", mean: 1 },
    firms: new Array(2).fill({ surplus: 1, loading: 0.2 }),
  },
  metrics: JOINT_SURVIVAL_METRICS,
  inputs: { model: BOOK_INPUTS },
  premiums: ({ firms, claimRate, claims }) =>
    Object.fromEntries(
      firms.map(({ loading }, firm) => [`model.firms.${firm}`, (1 + loading) * claimRate * claims.mean]),
    ),
  engines: [exactEngine, numericEngine, simulationEngine],
  kernels: sharedClaimsKernels,
  checkPolicy: checkShare,
  analysis: { findings: agreementFindings, figures: shareFigures },
  assumptions: sharedClaimsAssumptions,
});
