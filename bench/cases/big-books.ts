// Searches that grow with the book: many claims a year, and three firms.
import { writeFileSync } from "node:fs";
import { type Cost, commandCost, type Row, ratioRow, scratchFile } from "../measure.js";

const CLAIM_RATES = [2000, 20_000, 200_000];
const MOST = { book: 34, growth: 3, firms: 45 };

/** Made up: the quantiles of a Pareto law above 1.2 million, with a mean of 2.2 million. */
const LARGE_CLAIMS = Array.from({ length: 371 }, (_, rank) => Math.round(1.2e6 * ((rank + 0.5) / 371) ** -0.46));

/** A motor book of many small claims and a few large ones. Its surplus grows with the spread of a year's claims. */
function book(claimRate: number): object {
  const components = [
    { weight: 0.99868, distribution: "lognormal", mean: 3000, sd: 9000 },
    { weight: 0.00132, distribution: "empirical", values: LARGE_CLAIMS },
  ];
  const surplus = 4e7 * Math.sqrt(claimRate / 20_000);
  return {
    model: {
      type: "compound-poisson",
      surplus,
      loading: 0.135,
      claimRate,
      claims: { distribution: "mixture", components },
    },
    discount: 0.08,
    strategies: ["barrier", "affine", { type: "barrier", reinsurance: { type: "excess-of-loss", loading: 0.25 } }],
  };
}

function threeFirms(): object {
  const firms = [
    [4, 6, 5, 1],
    [6, 4, 2, 1.5],
    [5, 5, 3, 1.3],
  ].map(([surplus, premium, claimRate, mean]) => ({
    surplus,
    premium,
    claimRate,
    claims: { distribution: "exponential", mean },
  }));
  return {
    model: { type: "compound-poisson-group", firms },
    discount: 0.05,
    strategies: ["barrier", "capital-exchange"],
  };
}

function growthRow(step: number, costs: Cost[]): Row {
  const [from, to] = [step - 1, step].map((place) => CLAIM_RATES[place].toLocaleString("en-US"));
  const growth = costs[step].seconds / costs[step - 1].seconds;
  return {
    name: `From ${from} to ${to} claims a year`,
    measured: `${growth.toFixed(1)} times as long (${costs[step].seconds.toFixed(1)} s), ${costs[step].megabytes.toFixed(0)} MB`,
    target: `${MOST.growth} times`,
    met: growth <= MOST.growth,
  };
}

export default function measure(): Row[] {
  function costOf(scenario: object): Cost {
    writeFileSync(scratchFile("scenario.json"), JSON.stringify(scenario));
    return commandCost(["optimize", scratchFile("scenario.json")], 1);
  }
  const books = CLAIM_RATES.map((claimRate) => costOf(book(claimRate)));
  return [
    ratioRow("`optimize` 20,000 claims a year", books[1], MOST.book),
    growthRow(1, books),
    growthRow(2, books),
    ratioRow("`optimize` three firms", costOf(threeFirms()), MOST.firms),
  ];
}
