import type { Basis } from "../../../src/contracts/basis.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { experiment } from "./experiment.js";
import { type Firm, paysDividends } from "./firm.js";
import { Declined, runExperiment } from "./run-experiment.js";
import { SMOOTHNESS_SUMS, smoothnessOf, tallyDividends } from "./smoothness.js";

export const yearlyDividends = experiment<number>("one-firm/yearly", SMOOTHNESS_SUMS, (walker, years, sums) => {
  const dividends: number[] = [];
  while (dividends.length < years && walker.advance(1)) {
    dividends.push(walker.paid);
    walker.paid = 0;
  }
  tallyDividends(sums, dividends);
});

/** How smooth the payout is, over the whole years that all paths survive. A lump sum at the start falls in year 1. */
export function yearlyMetrics(firm: Firm, { horizon }: Basis, settings: Settings): Record<string, Estimate> {
  const years = Math.floor(horizon);
  if (!(years >= 1)) throw new Declined("a horizon of under a year holds no whole year's dividends");
  if (!paysDividends(firm)) {
    const certain = (value: number): Estimate => ({ value, error: 0, method: "simulation" });
    return { dividendVolatility: certain(0), yearsWithoutDividend: certain(1) };
  }
  const plan = { experiment: yearlyDividends, terms: years, years, stops: years, grid: 1 / 16, yearly: true };
  const run = runExperiment(
    firm,
    { ...plan, subject: "yearly dividends", effort: settings.rough ? 1 : 0.25 },
    settings,
  );
  const found = smoothnessOf(run.sums);
  if (!found) throw new Declined(`none of ${run.paths} simulated paths survives a whole year`);
  return {
    dividendVolatility: run.withStepBias(found.dividendVolatility),
    yearsWithoutDividend: run.withStepBias(found.yearsWithoutDividend),
  };
}
