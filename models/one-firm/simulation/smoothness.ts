// How smooth a payout is, from sums over simulated paths.

import type { Basis } from "../../../src/contracts/basis.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { experiment } from "./experiment.js";
import { type Firm, paysDividends } from "./firm.js";
import { Declined, runExperiment } from "./run-experiment.js";

/** Each path counts its whole years survived, their dividends, the squares of those, and the years that pay nothing. */
const [YEARS, PAID, SQUARES, EMPTY] = [0, 1, 2, 3];
const COUNTS = 4;
/** After the counts come their products in pairs, and then the numbers of paths that survive a year and that pay. */
const SURVIVORS = COUNTS + COUNTS * COUNTS;
const PAYERS = SURVIVORS + 1;

export const SMOOTHNESS_SUMS = PAYERS + 1;

/** Adds one path: the dividends of each whole year that it survived. */
export function tallyDividends(sums: Float64Array, dividends: number[]): void {
  const counts = [dividends.length, 0, 0, 0];
  for (const paid of dividends) {
    counts[PAID] += paid;
    counts[SQUARES] += paid * paid;
    if (paid === 0) counts[EMPTY]++;
  }
  for (let row = 0; row < COUNTS; row++) {
    sums[row] += counts[row];
    for (let column = 0; column < COUNTS; column++) sums[COUNTS * (row + 1) + column] += counts[row] * counts[column];
  }
  if (counts[YEARS] > 0) sums[SURVIVORS]++;
  if (counts[PAID] > 0) sums[PAYERS]++;
}

/** The delta method's variance for a function of the sums that does not change when all are scaled alike. */
function deltaVariance(sums: Float64Array, gradient: number[]): number {
  let variance = 0;
  for (const [row, left] of gradient.entries()) {
    for (const [column, right] of gradient.entries()) variance += left * right * sums[COUNTS * (row + 1) + column];
  }
  return Math.max(0, variance);
}

function volatility(sums: Float64Array): Estimate {
  // A payout that is always nothing does not vary, but one that was merely never seen might.
  if (sums[PAYERS] === 0) return { value: 0, error: Math.sqrt(sums[YEARS]), method: "simulation" };
  const ratio = (sums[SQUARES] / sums[PAID]) * (sums[YEARS] / sums[PAID]);
  const gradient = [ratio / sums[YEARS], (-2 * ratio) / sums[PAID], ratio / sums[SQUARES]];
  const spread = Math.sqrt(deltaVariance(sums, gradient) + 2 * (ratio / sums[PAYERS]) ** 2);
  const value = ratio > 1 + 1e-12 ? Math.sqrt(ratio - 1) : 0;
  return { value, error: Math.sqrt(value * value + spread) - value, method: "simulation" };
}

function emptyShare(sums: Float64Array): Estimate {
  const value = sums[EMPTY] / sums[YEARS];
  const variance = deltaVariance(sums, [-value / sums[YEARS], 0, 0, 1 / sums[YEARS]]);
  return { value, error: Math.sqrt(variance + 2 / (sums[SURVIVORS] + 1) ** 2), method: "simulation" };
}

/** Both metrics; undefined when no path has survived a year. */
export function smoothnessOf(sums: Float64Array): Record<string, Estimate> | undefined {
  return sums[YEARS] === 0
    ? undefined
    : { dividendVolatility: volatility(sums), yearsWithoutDividend: emptyShare(sums) };
}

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
  const design = { experiment: yearlyDividends, terms: years, years, stops: years, grid: 1 / 16, yearly: true };
  const run = runExperiment(
    firm,
    { ...design, subject: "yearly dividends", budgetShare: settings.rough ? 1 : 0.25 },
    settings,
  );
  const found = smoothnessOf(run.sums);
  if (!found) throw new Declined(`none of ${run.paths} simulated paths survives a whole year`);
  return {
    dividendVolatility: run.withStepBias(found.dividendVolatility),
    yearsWithoutDividend: run.withStepBias(found.yearsWithoutDividend),
  };
}
