import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { Random } from "../../../src/numerics/random.js";
import { shareEstimate } from "../../../src/solvers/monte-carlo/estimates.js";
import { stepBudget } from "../../../src/solvers/monte-carlo/simulate.js";
import { meansOverPaths } from "./paths.js";
import { stepsOf, type Walk } from "./walk.js";

/** The first paths show how long a life is. If they take more than this share of the budget, it is too long. */
const PILOT = { paths: 16, share: 0.16 };
/** A life this many times the pilot's mean may never end. */
const ENDLESS = 100;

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
    endless ||= values[0] === Infinity;
    paths++;
  }
  const means = { quantities: 1, controls: 0, wanted: [0], path, outliers: () => [usual] };
  const [lifetime] = meansOverPaths({ walk, years: usual, task: "simulating lifetimes" }, means, request);
  return endless ? {} : { lifetime, ruinProbability: shareEstimate(paths, paths) };
}
