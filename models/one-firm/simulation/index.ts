import { type Engine, MONTE_CARLO_COST, type Outcome, type Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { WORST_YEAR } from "../worst-year.js";
import { discountedFlows, discountedMetrics } from "./discounted.js";
import { eventualRuin, eventualRuinMetrics } from "./eventual-ruin.js";
import { type Firm, firmOf } from "./firm.js";
import { horizonMetrics, ruinByHorizon, ruinByYear, worstYearMetrics } from "./horizon.js";
import { lifetimeMetrics, timeToRuin } from "./lifetime.js";
import { Declined } from "./run-experiment.js";
import { yearlyDividends, yearlyMetrics } from "./smoothness.js";

/** The metrics that come from the same paths. A metric's value does not depend on which others are asked for. */
const GROUPS: [string[], (firm: Firm, request: Request) => Record<string, Estimate>][] = [
  [
    ["dividends", "discountedSurplus", "capitalCost", "ruinTransform", "discountedLifetime"],
    (firm, request) => discountedMetrics(firm, request.basis, request),
  ],
  [["lifetime"], lifetimeMetrics],
  [["ruinProbability"], eventualRuinMetrics],
  [["ruinProbabilityByHorizon"], (firm, request) => horizonMetrics(firm, request.basis, request)],
  [[WORST_YEAR], (firm, request) => worstYearMetrics(firm, request.basis, request)],
  [["dividendVolatility", "yearsWithoutDividend"], (firm, request) => yearlyMetrics(firm, request.basis, request)],
];

function simulateMetrics(firm: Firm, request: Request): Outcome {
  const metrics: Record<string, Estimate> = {};
  const reasons = new Set<string>();
  for (const [names, measure] of GROUPS) {
    const wanted = names.filter((name) => request.metrics.includes(name));
    try {
      const found = wanted.length > 0 ? measure(firm, request) : {};
      for (const name of wanted) {
        if (Number.isFinite(found[name]?.error)) metrics[name] = found[name];
        else reasons.add("the surplus grows too fast for its value to be simulated");
      }
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      reasons.add(error.message);
    }
  }
  return reasons.size > 0 ? { metrics, declined: [...reasons].join(", and ") } : { metrics };
}

/**
 * Monte Carlo for any dividend policy in either one-firm model. It shares no equation with the other engines, and is
 * tested against both over random models and policies.
 */
export const oneFirmSimulationEngines: Engine<"compound-poisson" | "brownian">[] = [
  {
    method: "simulation",
    cost: () => MONTE_CARLO_COST,
    evaluate: (model, policy, request) =>
      "zones" in policy ? simulateMetrics(firmOf(model, policy), request) : { metrics: {} },
  },
];

export const oneFirmKernels: Kernel[] = [
  discountedFlows,
  eventualRuin,
  ruinByHorizon,
  ruinByYear,
  timeToRuin,
  yearlyDividends,
];
