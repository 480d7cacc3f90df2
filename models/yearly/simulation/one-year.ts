import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { meanEstimate, scaled, tally } from "../../../src/solvers/monte-carlo/estimates.js";
import type { RequirementRule, Yearly } from "../model.js";
import { requiredFor, scaleOf } from "../requirement.js";
import { solvencyRatio } from "../solver/one-year.js";
import { requirementOf } from "../year-end.js";
import { heldPaths, sumOverPaths } from "./paths.js";
import type { Walk } from "./walk.js";

/** A quantile's error is read off the draws that lie this many standard errors of its rank away. */
const RANKS = 3;

/** A quantile of some sorted draws. */
export function quantileAmong(draws: Float64Array, level: number): Estimate {
  const paths = draws.length;
  const at = (rank: number): number => draws[Math.max(0, Math.min(paths - 1, Math.ceil(rank - 1e-9) - 1))];
  const [rank, reach] = [level * paths, RANKS * Math.sqrt(paths * level * (1 - level)) + 1];
  const value = at(rank);
  return { value, error: Math.max(at(rank + reach) - value, value - at(rank - reach)) / RANKS, method: "simulation" };
}

/** The risk measure of some sorted losses. */
function riskAmong(losses: Float64Array, { confidence, riskMeasure }: RequirementRule): Estimate {
  const quantile = quantileAmong(losses, confidence);
  if (riskMeasure === "var") return quantile;
  const [{ value }, paths] = [quantile, losses.length];
  const sums = new Float64Array(2);
  for (const loss of losses) if (loss > value) tally(sums, 0, loss - value);
  return scaled(meanEstimate({ paths, sums }, 0, losses[paths - 1] - value), 1 / (1 - confidence), value);
}

/** The figures of one year's result, from its draws. */
export function oneYearMetrics(model: Yearly, walk: Walk, request: Request): Record<string, Estimate> {
  const results: number[] = [];
  const totals = sumOverPaths(
    { walk, years: 1, task: "simulating one year" },
    2,
    { ...request, paths: heldPaths(request) },
    (random, sums) => {
      const result = walk.draw(random);
      results.push(result);
      tally(sums, 0, result);
    },
  );
  const mean = totals.sums[0] / totals.paths;
  const farthest = results.reduce((most, result) => Math.max(most, Math.abs(result - mean)), 0);
  const rule = model.requirementRule;
  let required: Estimate = { value: requirementOf(model), error: 0, method: "simulation" };
  if (rule) {
    const risk = scaled(riskAmong(Float64Array.from(results, (result) => -result).sort(), rule), scaleOf(model, rule));
    required = { ...risk, value: requiredFor(model, risk.value) };
  }
  walk.start();
  return {
    expectedResult: meanEstimate(totals, 0, farthest),
    capitalRequirement: required,
    solvencyRatio: solvencyRatio(walk.kept, required),
  };
}
