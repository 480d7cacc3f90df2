import type { Estimate } from "../../models/estimate.js";
import type { Request } from "../engine.js";
import type { Problem } from "../one-firm/problems.js";
import { LEAST_RUIN } from "../surplus-cells/eventual-ruin.js";
import { extrapolated, isSettled, SMALL_CHANCE } from "../surplus-cells/extrapolate.js";
import { isAffordable, MOST_CELLS, meshOf } from "../surplus-cells/mesh.js";
import { discountedDomain } from "./domain.js";
import { ruinUnder, valueUnder } from "./follow-schedule.js";
import { halvedSchedule, inherited, type Market, type Schedule, trimmed } from "./schedule.js";

/** The same policy, with the cells that a discounted problem needs above its own. */
function extended(market: Market, schedule: Schedule, discount: number): Schedule | undefined {
  const { surplus } = market.model;
  const { end, ruler } = discountedDomain(market, schedule.beyond, discount);
  if (ruler(end) > MOST_CELLS) return undefined;
  const top = schedule.nodes[schedule.controls.length];
  const above = meshOf(ruler, surplus, end).filter((node) => node > (node === surplus ? top : 1.001 * top));
  return inherited(Float64Array.from([...schedule.nodes, ...above]), schedule);
}

/** The solution of a linear problem at the starting surplus. The schedule stays as it is while its cells are halved. */
export function estimateUnder(
  market: Market,
  schedule: Schedule,
  problem: Problem,
  request: Request,
): Estimate | undefined {
  const { surplus, claims } = market.model;
  const eventual = problem.atRuin && !problem.discount;
  const values: number[] = [];
  let estimate: Estimate | undefined;
  let next = eventual ? trimmed(schedule, surplus) : extended(market, schedule, problem.discount);
  // Two meshes are needed for an error, even if the second is over the budget.
  for (; next && (values.length === 1 || isAffordable(next.nodes, claims)); next = halvedSchedule(next)) {
    const curve = eventual ? ruinUnder(market, next) : valueUnder(market, next, problem);
    values.push(curve.values[next.nodes.indexOf(surplus)]);
    estimate = extrapolated(values);
    estimate.error += problem.atRuin * LEAST_RUIN;
    const enough = request.rough || isSettled(estimate, request.tolerance, problem.atRuin * SMALL_CHANCE);
    if (enough && values.length > (schedule.controls.length ? 1 : 2)) break;
  }
  return estimate;
}
