import type { Basis } from "../../../src/contracts/basis.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { shareEstimate } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { experiment } from "./experiment.js";
import type { Firm } from "./firm.js";
import { runExperiment } from "./run-experiment.js";

export const ruinByHorizon = experiment<number>("one-firm/horizon", 1, (walker, horizon, sums) => {
  if (!walker.advance(horizon)) sums[0]++;
});

export function horizonMetrics(firm: Firm, { horizon }: Basis, settings: Settings): Record<string, Estimate> {
  const plan = { experiment: ruinByHorizon, terms: horizon, years: horizon, grid: horizon / 64 };
  // A limit on this chance is usually small, and a search needs many paths to see so rare an event.
  const effort = settings.rough ? 2 : 1;
  const run = runExperiment(firm, { ...plan, subject: "ruin by the horizon", effort }, settings);
  return { ruinProbabilityByHorizon: run.withStepBias(shareEstimate(run.sums[0], run.paths)) };
}
