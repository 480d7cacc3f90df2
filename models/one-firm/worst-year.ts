// The largest chance of ruin in any one year, given survival to its start.
import type { Estimate } from "../../src/contracts/estimate.js";
import { shareEstimate } from "../../src/solvers/monte-carlo/estimates.js";

export const WORST_YEAR = "worstYearRuinProbability";

/** Each year takes an inversion or a counter of its own. */
const MOST_YEARS = 1000;

/** The whole years within a horizon, or a clause that says why no worst one can be found. */
export function yearsWithin(horizon: number): number | string {
  if (!(horizon >= 1)) return "a horizon of under a year holds no whole year to be the worst";
  return horizon < MOST_YEARS + 1 ? Math.floor(horizon) : `the worst year is sought over ${MOST_YEARS} years at most`;
}

/**
 * From the number of paths ruined in each year. The largest of the yearly shares would be a late year with a handful of
 * survivors, so the year taken is the one that is surely worst, by two standard errors. The error is so wide that two of
 * it reach the same bound on every other year.
 */
export function simulatedWorstYear(ruins: Float64Array, paths: number): Estimate {
  let alive = paths;
  const years = Array.from(ruins, (count) => {
    const year = alive > 0 ? shareEstimate(count, alive) : { value: 0, error: 1, method: "simulation" as const };
    alive -= count;
    return year;
  });
  const least = ({ value, error }: Estimate): number => value - 2 * error;
  const worst = years.reduce((sofar, year) => (least(year) > least(sofar) ? year : sofar));
  const most = Math.min(1, Math.max(...years.map(({ value, error }) => value + 2 * error)));
  // The largest of n like estimates lies up to √(2 log n) standard errors too high, and half of that is allowed for.
  const alike = years.filter(({ value }) => Math.abs(worst.value - value) < 4 * worst.error).length;
  return { ...worst, error: Math.max(worst.error * Math.sqrt(1 + Math.log(alike) / 2), (most - worst.value) / 2) };
}
