import type { Estimate } from "../../../src/contracts/estimate.js";
import { Random } from "../../../src/numerics/random.js";
import { meanEstimate, tally } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { experiment, walkerFor } from "./experiment.js";
import type { Firm } from "./firm.js";
import { ruinRegime, safestSurplus } from "./ruin-regime.js";
import { runExperiment } from "./run-experiment.js";

export const timeToRuin = experiment<number>("one-firm/lifetime", 2, (walker, span, sums) => {
  while (walker.advance(span));
  tally(sums, 0, walker.time);
});

/** The time of ruin of a compound Poisson firm that has ceded all its claims, which leaves nothing to chance. */
export function claimlessLifetime(firm: Firm): number | undefined {
  if (!firm.claims || firm.claimRate > 0) return undefined;
  const walker = walkerFor(firm, { grid: 1 }, new Random(""));
  walker.start(firm.surplus);
  for (let span = 1; span < 1e15; span *= 2) if (!walker.advance(span)) return walker.time;
  return Infinity;
}

export function lifetimeMetrics(firm: Firm, settings: Settings): Record<string, Estimate> {
  const certain = claimlessLifetime(firm);
  if (certain === undefined ? ruinRegime(firm) !== "certain ruin" : certain === Infinity) {
    // No paths could show this. It follows from the trend of the top region.
    return { lifetime: { value: Infinity, error: 0, method: "simulation" } };
  }
  if (certain !== undefined) return { lifetime: { value: certain, error: 1e-12 * certain, method: "simulation" } };
  const span = firm.claims ? 1e4 / firm.claimRate : 100;
  const design = { experiment: timeToRuin, terms: span, grid: 1 / 8, slowestStart: safestSurplus(firm) };
  const run = runExperiment(firm, { ...design, subject: "the lifetime" }, settings);
  return { lifetime: run.withStepBias(meanEstimate(run, 0, run.pilotYears)) };
}
