import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { missedTolerance } from "../../../src/solvers/refinement.js";
import type { Group, GroupPolicy } from "../model.js";
import { refinedSurfaces, roughSurfaces } from "./exchange-surfaces.js";
import { withoutBarriers } from "./far-barriers.js";
import { opening } from "./opening.js";
import { firmMetrics, type Payoff, payoffOf, sumOf } from "./payoff.js";
import { simulationError } from "./simulation.js";

export const MOST_SOLVED_FIRMS = 3;
/** Beyond this relative error, a simulation may do better. */
const POOR = 0.003;

function solveAll(group: Group, policy: GroupPolicy, payoffs: Payoff[], request: Request): Outcome {
  const { firms } = group;
  const { basis, rough, tolerance } = request;
  const { surpluses, lumps } = opening(
    firms.map(({ surplus }) => surplus),
    policy,
  );
  const metrics: Record<string, Estimate> = {};
  const errors: Record<string, number> = {};
  for (const discounted of [true, false]) {
    const chosen = payoffs.filter(({ quantity }) => (quantity !== "lifetime") === discounted);
    if (!chosen.length) continue;
    const problem = { firms, levels: policy.levels, discount: discounted ? basis.discount : 0, payoffs: chosen };
    const solutions = rough
      ? roughSurfaces(problem).map((surface) => ({ surface, error: 0, floor: 0 }))
      : refinedSurfaces(problem, [surpluses], tolerance);
    chosen.forEach(({ metric, quantity, firms: counted }, index) => {
      const { surface, error, floor } = solutions[index];
      const value = surface(surpluses);
      if (!Number.isFinite(value + error) || (!discounted && value <= 0)) return;
      if (error > POOR && error > 2 * simulationError(group, policy, { ...request, metrics: [metric] })) return;
      const price = quantity === "capitalCost" ? basis.costOfCapital : 1;
      const lump = quantity === "dividends" ? counted.reduce((sum, firm) => sum + lumps[firm], 0) : 0;
      metrics[metric] = {
        value: lump + price * Math.max(0, value),
        error: price * error * Math.max(Math.abs(value), floor),
        method: "numeric",
      };
      errors[metric] = error;
    });
  }
  return { metrics, warnings: missedTolerance(errors, tolerance) };
}

/**
 * A capital exchange between two or three firms with any claim laws, by discontinuous Galerkin elements. It is tested
 * against the event simulator, and against the one-firm closed forms where the exchange reduces to them.
 */
export const exchangeSolver: Engine<"compound-poisson-group"> = {
  method: "numeric",
  cost: ({ firms }) => ({
    rough: firms.length > 2 ? "expensive" : "moderate",
    full: "expensive",
    roughError: 0.05,
  }),
  evaluate(group, policy, request) {
    const count = group.firms.length;
    if (!policy.exchange) return { metrics: {} };
    if (count > MOST_SOLVED_FIRMS) return { metrics: {}, declined: "the solver takes two or three firms" };
    if (policy.levels.includes(Infinity)) return withoutBarriers(exchangeSolver, group, policy, request);
    const payoffs = request.metrics.map((metric) => payoffOf(metric, count));
    const isSum = ({ metric, quantity }: Payoff): boolean =>
      metric === quantity && firmMetrics(quantity, count).every((part) => request.metrics.includes(part));
    const outcome = solveAll(
      group,
      policy,
      payoffs.filter((payoff) => !isSum(payoff)),
      request,
    );
    for (const { metric, quantity } of payoffs.filter(isSum)) {
      const parts = firmMetrics(quantity, count).map((part) => outcome.metrics[part]);
      if (parts.every(Boolean)) outcome.metrics[metric] = sumOf(parts);
    }
    const complete = request.metrics.every((metric) => outcome.metrics[metric]);
    return complete ? outcome : { ...outcome, declined: "the solver's finest grid is too coarse for these barriers" };
  },
};
