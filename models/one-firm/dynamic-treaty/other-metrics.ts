import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { refine } from "../../../src/solvers/refinement.js";
import { LEAST_RUIN } from "../../../src/solvers/surplus-cells/eventual-ruin.js";
import { extrapolated, isSettled, SMALL_CHANCE } from "../../../src/solvers/surplus-cells/extrapolate.js";
import { equidistributed, isAffordable, MOST_CELLS, meshOf } from "../../../src/solvers/surplus-cells/mesh.js";
import type { Problem } from "../solvers/problems.js";
import type { Best } from "./best-schedule.js";
import { discountedDomain } from "./domain.js";
import { type Curve, ruinUnder, valueUnder } from "./follow-schedule.js";
import { halvedSchedule, inherited, type Market, type Schedule, trimmed } from "./schedule.js";

/** A schedule comes from a mesh that was halved about twice, and its new cells are to match. */
const DENSITY = 4;

/** The same policy, with the cells that a discounted problem needs above its own. */
function extended(market: Market, schedule: Schedule, discount: number): Schedule | undefined {
  const { surplus } = market.model;
  const { end, grading } = discountedDomain(market, schedule.beyond, discount);
  if (grading(end) > MOST_CELLS / 4) return undefined;
  const top = schedule.nodes[schedule.controls.length];
  const above = meshOf(grading, surplus, end).filter((node) => node > (node === surplus ? top : 1.001 * top));
  return inherited(Float64Array.from([...schedule.nodes, ...above]), schedule);
}

/** The same policy, with cells split where a solution other than the objective's needs it. */
function fittedTo(schedule: Schedule, { values, slopes }: Curve, start: number): Schedule {
  const { nodes } = schedule;
  const least = Math.max(LEAST_RUIN, values[nodes.indexOf(start)]);
  const grading = equidistributed(nodes, slopes, (cell) => Math.max(least, values[cell]));
  const split = [...nodes].flatMap((node, place) => {
    if (place === slopes.length) return [node];
    const parts = Math.max(1, Math.round(DENSITY * (grading(nodes[place + 1]) - grading(node))));
    return Array.from({ length: parts }, (_, part) => node + ((nodes[place + 1] - node) * part) / parts);
  });
  return inherited(Float64Array.from(split), schedule);
}

/**
 * The solution of a linear problem at the starting surplus. The schedule stays as it is while its cells are halved. Only
 * the objective is flat in the policy, so the error adds what the policy's last changes did.
 */
export function estimateUnder(
  market: Market,
  { schedule, earlier = [] }: Best,
  problem: Problem,
  request: Request,
): Estimate | undefined {
  const { surplus, claims } = market.model;
  const eventual = problem.atRuin && !problem.discount;
  const solve = (on: Schedule): Curve => (eventual ? ruinUnder(market, on) : valueUnder(market, on, problem));
  const pilot = eventual ? trimmed(schedule, surplus) : extended(market, schedule, problem.discount);
  if (!pilot) return undefined;
  const first = solve(pilot);
  const start = pilot.nodes.indexOf(surplus);
  const changes = earlier.map(
    (other, age) => Math.abs(solve(inherited(pilot.nodes, other)).values[start] - first.values[start]) / 4 ** age,
  );
  const fromPolicy = Math.max(0, ...changes);
  const fitted = fittedTo(pilot, first, surplus);
  function* values(): Generator<number> {
    // Two meshes are needed for an error, even if the second is over the budget.
    for (let next = fitted, level = 0; level < 2 || isAffordable(next.nodes, claims); level++) {
      yield solve(next).values[next.nodes.indexOf(surplus)];
      next = halvedSchedule(next);
    }
  }
  return refine(values(), (all) => {
    if (all.length < 2) return undefined;
    const estimate = extrapolated(all);
    estimate.error += problem.atRuin * LEAST_RUIN;
    const settled = isSettled(estimate, request.tolerance, problem.atRuin * SMALL_CHANCE + fromPolicy / 4);
    return { result: { ...estimate, error: estimate.error + fromPolicy }, settled: settled || request.rough };
  })?.result;
}
