import type { FittedBook } from "../../src/scenario/model-reader.js";
import { rounded } from "../../src/wording.js";

/** A year's claims exceed their mean by about this many standard deviations once in 200 years. */
const DEVIATIONS = 3;

export function draftYearly(book: FittedBook): string[] {
  const {
    claimRate,
    basisOfRate,
    dispersion,
    basisOfDispersion,
    expectedLoss,
    standardDeviation,
    laws: [law, ...others],
    years,
  } = book;
  const about = (amount: number): number => Number(amount.toPrecision(3));
  const compound = [
    "  loss:",
    "    distribution: compound",
    `    claimRate: ${rounded(claimRate, 10)} # ${basisOfRate}`,
    `    dispersion: ${rounded(dispersion, 4)} # ${basisOfDispersion}`,
    `    claims: ${law}`,
    ...(others.length ? ["    # Other choices; the fitted laws are in the order of their AIC."] : []),
    ...others.map((other) => `    # claims: ${other}`),
  ];
  const treaty = years?.hasClaims === false ? "stop-loss" : "excess-of-loss";
  return [
    "model:",
    "  type: yearly",
    `  surplus: ${about(DEVIATIONS * standardDeviation)} # REPLACE: the capital today. This is three standard deviations of a year's claims.`,
    "  minimumCapital: 0 # REPLACE: the capital below which the firm must stop",
    `  premium: ${about(1.2 * expectedLoss)} # REPLACE: a year's premium. This is 20% above the expected claims.`,
    "  expenses: 0 # REPLACE: a year's other costs, and any claims that the list leaves out",
    ...(years ? [`  loss: ${years.loss}`] : compound),
    "",
    "discount: 8% # REPLACE: the yearly return that the owners ask",
    "compounding: yearly",
    "",
    "strategies: # a parameter left out is searched; a number fixes it; { min, max } bounds the search",
    "  - type: barrier # pay out all surplus above a level",
    "  - type: barrier",
    `    reinsurance: { type: ${treaty}, loading: 50% } # REPLACE: the reinsurer's margin; the retention is searched`,
    "",
    "objective:",
    "  maximize: ownersValue",
    "  # subjectTo:",
    "  #   yearlyRuinProbability: { max: 0.5% } # in every year",
  ];
}
