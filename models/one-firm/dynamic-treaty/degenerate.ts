import type { Basis } from "../../../src/contracts/basis.js";
import { problemOf } from "../solvers/problems.js";
import { type Market, profitAt, retainedOutgo, type Schedule } from "./schedule.js";

const WITHOUT_DIVIDENDS: Record<string, number> = { dividends: 0, dividendVolatility: 0, yearsWithoutDividend: 1 };

/** A metric that needs no computing under a schedule: no dividends, certain ruin, an endless life, or no risk at all. */
export function degenerateValue(
  market: Market,
  { controls, beyond }: Schedule,
  metric: string,
  basis: Basis,
): number | undefined {
  if (metric in WITHOUT_DIVIDENDS) return WITHOUT_DIVIDENDS[metric];
  const profit = profitAt(market, beyond);
  if (metric === "lifetime") return profit >= 0 ? Infinity : undefined;
  if (controls.length || retainedOutgo(market, beyond) > 0)
    return metric === "ruinProbability" && profit <= 0 ? 1 : undefined;
  const problem = problemOf(metric, basis);
  if (!problem || problem.atRuin) return 0;
  const { discount, perSurplus, perYear } = problem;
  return (perYear + perSurplus * (market.model.surplus + profit / discount)) / discount;
}
