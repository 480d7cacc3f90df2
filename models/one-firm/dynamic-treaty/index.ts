import type { Basis } from "../../../src/contracts/basis.js";
import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import type { Estimate, Method } from "../../../src/contracts/estimate.js";
import { missedTolerance } from "../../../src/solvers/refinement.js";
import { SMALL_CHANCE } from "../../../src/solvers/surplus-cells/extrapolate.js";
import { rounded } from "../../../src/wording.js";
import { problemOf } from "../solvers/problems.js";
import { WORST_YEAR, yearsWithin } from "../worst-year.js";
import { type Best, bestSchedule } from "./best-schedule.js";
import { estimateUnder } from "./other-metrics.js";
import { policyCurve } from "./policy-curve.js";
import { type Market, profitAt, retainedOutgo, type Schedule } from "./schedule.js";
import { simulatedUnder } from "./simulated.js";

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

const TOO_LARGE = "the solver for the treaty would need too many cells";

/** The tolerance applies to the objective. Another metric gets a note when its error is this many times larger. */
const LEEWAY = 10;

type Measure = (market: Market, best: Best, metrics: string[], request: Request) => Outcome;

/** Either engine follows the schedule that the HJB equation gives. */
function treatyEngine(method: Method, measure: Measure): Engine<"compound-poisson"> {
  return {
    method,
    cost: () => ({ rough: "expensive", full: "expensive", roughError: 0.01 }),
    evaluate(model, policy, request) {
      if (!("treaty" in policy)) return { metrics: {} };
      const market = { model, treaty: policy.treaty };
      const best = bestSchedule(market, request);
      if (!best) return { metrics: {}, declined: TOO_LARGE };
      const degenerate: Record<string, Estimate> = {};
      for (const metric of request.metrics) {
        const value = degenerateValue(market, best.schedule, metric, request.basis);
        if (value !== undefined) degenerate[metric] = { value, error: value < Infinity ? 1e-14 * value : 0, method };
      }
      const open = request.metrics.filter((metric) => !degenerate[metric]);
      const outcome = measure(market, best, open, request);
      return { ...outcome, metrics: { ...outcome.metrics, ...degenerate }, policy: policyCurve(market, best.schedule) };
    },
  };
}

function roughOthers(errors: Record<string, number>, tolerance: number): string[] {
  const missed = Object.keys(errors).filter((metric) => errors[metric] > LEEWAY * tolerance);
  if (!missed.length) return [];
  const worst = rounded(Math.max(...missed.map((metric) => errors[metric])), 1);
  return [
    `The policy is refined for the objective alone, which leaves a relative error of ${worst} in ${missed.join(", ")}. A smaller --tolerance refines it further.`,
  ];
}

/** Least ruin leaves the retention open where ruin is all but impossible, and that is where the surplus spends its time. */
function openTail({ aim }: Best, { metrics }: Outcome, { basis }: Request): string[] {
  const affected = Object.keys(metrics).filter((metric) => problemOf(metric, basis)?.perSurplus);
  if (aim !== "ruinProbability" || !affected.length) return [];
  return [
    `The value and error of ${affected.join(" and ")} hold for this policy curve, with its last retention kept at all higher surpluses. Other retentions there are as safe within the tolerance, and can give a very different surplus.`,
  ];
}

const solved: Measure = (market, best, metrics, request) => {
  const { aim, value } = best;
  const outcome: Outcome = { metrics: {} };
  const [ofAim, ofOthers]: Record<string, number>[] = [{}, {}];
  for (const metric of metrics) {
    const problem = problemOf(metric, request.basis);
    if (!problem) {
      outcome.declined = `${metric} can only be simulated under a dynamic treaty`;
      continue;
    }
    const factor = aim === "discountedSurplus" ? problem.perSurplus : Number(metric === aim);
    const estimate =
      value && factor
        ? { ...value, value: factor * value.value, error: factor * value.error }
        : estimateUnder(market, best, problem, request);
    if (!estimate) {
      outcome.declined = TOO_LARGE;
      continue;
    }
    const bounded = Math.max(0, Math.min(problem.atRuin ? 1 : Infinity, estimate.value));
    outcome.metrics[metric] = { ...estimate, value: bounded };
    (factor ? ofAim : ofOthers)[metric] = (estimate.error - problem.atRuin * SMALL_CHANCE) / bounded;
  }
  return {
    ...outcome,
    warnings: [
      ...missedTolerance(ofAim, request.tolerance),
      ...roughOthers(ofOthers, request.tolerance),
      ...openTail(best, outcome, request),
    ],
  };
};

const simulated: Measure = (market, { schedule }, metrics, request) => {
  const found = simulatedUnder(market, schedule, metrics, request);
  const missing = metrics.filter((metric) => !found[metric]);
  if (!missing.length) return { metrics: found };
  const years = missing.includes(WORST_YEAR) && yearsWithin(request.basis.horizon);
  return {
    metrics: found,
    declined: typeof years === "string" ? years : "a path under the treaty has too many claims to be simulated",
  };
};

/**
 * The solver is validated against values from two other schemes, against the one-firm engines where no cover is best,
 * and against the simulator over random books. The simulator checks the policy's value, not that no policy is better.
 */
export const dynamicTreatyEngines = [treatyEngine("numeric", solved), treatyEngine("simulation", simulated)];
