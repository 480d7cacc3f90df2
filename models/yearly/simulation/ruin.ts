import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { Random } from "../../../src/numerics/random.js";
import { shareEstimate } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { stepBudget } from "../../../src/solvers/monte-carlo/simulate.js";
import { yearsIn } from "../solver/values.js";
import { meansOverPaths, sumOverPaths } from "./paths.js";
import type { Walk } from "./walk.js";
import { stepsOf } from "./walk.js";

/** The first paths show how long a life is. If they take more than this share of the budget, it is too long. */
const PILOT = { paths: 16, share: 0.16 };
/** A life this many times the pilot's mean may never end. */
const ENDLESS = 100;

/** The chance of ruin in each year from 1, given survival to its start, and by its end. */
export function ruinByYear(walk: Walk, years: number, settings: Settings): { within: Estimate[]; during: Estimate[] } {
  const experiment = { walk, years, task: "simulating ruin by each year" };
  const { paths, sums } = sumOverPaths(experiment, years + 1, settings, (random, counts) => {
    const ruin = walk.ruinTime(random, years);
    if (ruin <= years) counts[ruin]++;
  });
  let ruined = sums[0];
  const [within, during]: Estimate[][] = [[], []];
  for (const count of sums.subarray(1)) {
    if (ruined < paths) during.push(shareEstimate(count, paths - ruined));
    ruined += count;
    within.push(shareEstimate(ruined, paths));
  }
  return { within, during };
}

export function horizonMetrics(walk: Walk, request: Request): Record<string, Estimate> {
  const { within, during } = ruinByYear(walk, yearsIn(request.basis.horizon), request);
  const none: Estimate = { value: 0, error: 0, method: "simulation" };
  const worst = during.reduce((most, year) => (year.value >= most.value ? year : most), none);
  // The largest of n like estimates lies about √(2 log n) standard errors too high, and half of that is allowed for.
  const alike = during.filter(({ value, error }) => worst.value - value < 3 * error).length;
  const bias = (worst.error * Math.sqrt(2 * Math.log(alike || 1))) / 2;
  return {
    ruinProbabilityByHorizon: within.at(-1) ?? none,
    worstYearRuinProbability: { ...worst, error: Math.hypot(worst.error, bias) },
  };
}

/** Follows every path to its ruin. It gives nothing where that takes too long, or never happens. */
export function lifetimeMetrics(walk: Walk, request: Request): Record<string, Estimate> {
  const allowed = (PILOT.share * stepBudget(request)) / stepsOf(walk, 1);
  const random = new Random(`${request.seed}/pilot`);
  let spent = 0;
  for (let path = 0; path < PILOT.paths && spent < allowed; path++) spent += walk.ruinTime(random, allowed - spent);
  if (spent >= allowed) return {};
  const usual = spent / PILOT.paths;
  const longest = Math.max(allowed, ENDLESS * usual);
  let [endless, paths] = [false, 0];
  function path(stream: Random, values: Float64Array): void {
    values[0] = endless ? 0 : walk.ruinTime(stream, longest, 1);
    values[1] = walk.luck?.ruin ?? 0;
    values[2] = walk.luck?.gain ?? 0;
    endless ||= values[0] === Infinity;
    paths++;
  }
  const means = { quantities: 1, controls: 2, wanted: [0], path, outliers: () => [usual] };
  const [lifetime] = meansOverPaths({ walk, years: usual, task: "simulating lifetimes" }, means, request);
  return endless ? {} : { lifetime, ruinProbability: shareEstimate(paths, paths) };
}
