import type { FittedBook } from "../../src/scenario/model-reader.js";
import { rounded } from "../../src/wording.js";

export function draftCompoundPoisson({
  surplus,
  claimRate,
  basisOfRate,
  laws: [law, ...others],
}: FittedBook): string[] {
  return [
    "model:",
    "  type: compound-poisson",
    `  surplus: ${surplus} # REPLACE: the capital today. This is two standard deviations of a year's claims.`,
    `  loading: 20% # REPLACE: the premium's margin over expected claims; or give a yearly "premium"`,
    `  claimRate: ${rounded(claimRate, 10)} # ${basisOfRate}`,
    `  claims: ${law}`,
    ...(others.length ? ["  # Other choices; the fitted laws are in the order of their AIC."] : []),
    ...others.map((other) => `  # claims: ${other}`),
    "",
    "discount: 5% # REPLACE: the force of interest at which the owners value dividends",
    "costOfCapital: 6% # REPLACE: the yearly cost of each unit of surplus held",
    "",
    "strategies: # a parameter left out is searched; a number fixes it; { min, max } bounds the search",
    "  - type: barrier # pay out all surplus above a level",
    "  - type: affine # pay q × surplus + beta a year",
    "",
    "objective:",
    "  maximize: dividends",
    "  # subjectTo:",
    "  #   lifetime: { min: 500 } # the expected years to ruin",
  ];
}
