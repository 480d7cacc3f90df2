import type { Basis } from "../../../src/contracts/basis.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { shareEstimate } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { simulatedWorstYear, WORST_YEAR, yearsWithin } from "../worst-year.js";
import { type Experiment, experiment } from "./experiment.js";
import type { Firm } from "./firm.js";
import { Declined, type Run, runExperiment } from "./run-experiment.js";

export const ruinByHorizon = experiment<number>("one-firm/horizon", 1, (walker, horizon, sums) => {
  if (!walker.advance(horizon)) sums[0]++;
});

/** Counts the paths that are ruined in each year. Ruin at the very start falls in the first. */
export const ruinByYear = experiment<number>(
  "one-firm/ruin-by-year",
  (years) => years,
  (walker, years, sums) => {
    if (!walker.advance(years)) sums[Math.min(years, Math.ceil(walker.time) || 1) - 1]++;
  },
);

function followed(firm: Firm, counter: Experiment<number>, years: number, subject: string, settings: Settings): Run {
  // A limit on such a chance is usually small, and a search needs many paths to see so rare an event.
  const budgetShare = settings.rough ? 2 : 1;
  return runExperiment(
    firm,
    { experiment: counter, terms: years, years, grid: years / 64, subject, budgetShare },
    settings,
  );
}

export function horizonMetrics(firm: Firm, { horizon }: Basis, settings: Settings): Record<string, Estimate> {
  const run = followed(firm, ruinByHorizon, horizon, "ruin by the horizon", settings);
  return { ruinProbabilityByHorizon: run.withStepBias(shareEstimate(run.sums[0], run.paths)) };
}

export function worstYearMetrics(firm: Firm, { horizon }: Basis, settings: Settings): Record<string, Estimate> {
  const years = yearsWithin(horizon);
  if (typeof years === "string") throw new Declined(years);
  const run = followed(firm, ruinByYear, years, "ruin in each year", settings);
  return { [WORST_YEAR]: run.withStepBias(simulatedWorstYear(run.sums.subarray(0, years), run.paths)) };
}
