import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { meanEstimate, tally } from "../../../src/solvers/monte-carlo/estimates.js";
import { sumOverPaths } from "./paths.js";
import type { Walk } from "./walk.js";

/** The figures of one year's result, from its draws. */
export function oneYearMetrics(walk: Walk, request: Request): Record<string, Estimate> {
  const results: number[] = [];
  const totals = sumOverPaths({ walk, years: 1, task: "simulating one year" }, 2, request, (random, sums) => {
    const result = walk.draw(random);
    results.push(result);
    tally(sums, 0, result);
  });
  const mean = totals.sums[0] / totals.paths;
  const farthest = results.reduce((most, result) => Math.max(most, Math.abs(result - mean)), 0);
  return { expectedResult: meanEstimate(totals, 0, farthest) };
}
