import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import { type Judge, refine } from "../../../src/solvers/refinement.js";
import { LEAST_RUIN } from "../../../src/solvers/surplus-cells/eventual-ruin.js";
import { extrapolated, isSettled, SMALL_CHANCE } from "../../../src/solvers/surplus-cells/extrapolate.js";
import { fullRetention } from "../net-of-treaty.js";
import { type Aim, aimOf } from "./aim.js";
import { breakpointsOf, unresolvedError } from "./domain.js";
import { leastRuin, TAIL_SHARE } from "./least-ruin.js";
import { mostSurplus } from "./most-surplus.js";
import { constantSchedule, type Market, netPremium, profitAt, type Schedule } from "./schedule.js";

export interface Best {
  aim: Aim;
  schedule: Schedule;
  /** The best value of the aim, unless the schedule is a degenerate case. */
  value?: Estimate;
  /** The schedules of the two meshes before, the finer first. They show how far the policy still moves. */
  earlier?: Schedule[];
}

/** The solutions kept for each claim law. A study asks for the same one to score, to verify and to plot. */
const KEPT = 16;
const solved = new WeakMap<Distribution, Map<string, Best | undefined>>();

function solve(market: Market, aim: Aim, { basis, tolerance, rough, progress }: Request): Best | undefined {
  const none = fullRetention(market.treaty);
  const avoidsRuin = aim === "ruinProbability";
  if (market.model.claims.mean === 0) return { aim, schedule: constantSchedule(none) };
  if (avoidsRuin && netPremium(market, 0) >= 0) return { aim, schedule: constantSchedule(0) };
  if (avoidsRuin && profitAt(market, none) <= 0) return { aim, schedule: constantSchedule(none) };

  const breakpoints = breakpointsOf(market, rough);
  const levels = avoidsRuin
    ? leastRuin(market, breakpoints, tolerance)
    : mostSurplus(market, breakpoints, basis.discount, tolerance);
  const judge: Judge<[Schedule, number], Best> = (all) => {
    if (all.length < 2) return undefined;
    const value = extrapolated(all.map(([, onMesh]) => onMesh));
    if (avoidsRuin) value.error += TAIL_SHARE * tolerance * value.value + LEAST_RUIN;
    const [schedule, ...earlier] = all
      .slice(-3)
      .toReversed()
      .map(([onMesh]) => onMesh);
    const settled = rough || (all.length > 2 && isSettled(value, tolerance, avoidsRuin ? SMALL_CHANCE : 0));
    return { result: { aim, schedule, value, earlier }, settled };
  };
  const best = refine(levels, judge, () => rough || progress?.("refining the treaty"))?.result;
  if (best?.value) best.value.error += unresolvedError(market) * best.value.value;
  return best;
}

/** The schedule that serves the request's objective best, or nothing where the mesh would be too large. */
export function bestSchedule(market: Market, request: Request): Best | undefined {
  const aim = aimOf(request.objective);
  const { claims, ...firm } = market.model;
  const key = JSON.stringify([firm, market.treaty, aim, request.basis.discount, request.tolerance, request.rough]);
  const known = solved.get(claims) ?? new Map<string, Best | undefined>();
  solved.set(claims, known);
  if (!known.has(key)) {
    if (known.size >= KEPT) known.clear();
    known.set(key, solve(market, aim, request));
  }
  return known.get(key);
}
