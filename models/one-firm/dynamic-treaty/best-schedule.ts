import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import { memoized, replayable } from "../../../src/numerics/memoize.js";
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

/** The levels are solved to this tolerance at least, so that a rough answer or a looser one is the start of the usual one. */
const LOOSEST = 1e-4;
/** The sequences kept for each claim law. A study asks for the same one to search, to score, to verify and to plot. */
const KEPT = 16;
const sequences = new WeakMap<Distribution, Map<string, Iterable<Level>>>();

type Level = [schedule: Schedule, value: number];

function levelsOf(market: Market, aim: Aim, { basis, tolerance: asked, rough }: Request): Iterable<Level> {
  const { claims, ...firm } = market.model;
  const [breakpoints, tolerance] = [breakpointsOf(market, rough), Math.min(asked, LOOSEST)];
  const key = JSON.stringify([firm, market.treaty, aim, basis.discount, tolerance, breakpoints.length]);
  return memoized(sequences, claims, key, KEPT, () =>
    replayable(() =>
      aim === "ruinProbability"
        ? leastRuin(market, breakpoints, tolerance)
        : mostSurplus(market, breakpoints, basis.discount, tolerance),
    ),
  );
}

/** The schedule that serves the request's objective best, or nothing where the mesh would be too large. */
export function bestSchedule(market: Market, request: Request): Best | undefined {
  const { objective, tolerance, rough, progress } = request;
  const aim = aimOf(objective);
  const none = fullRetention(market.treaty);
  const avoidsRuin = aim === "ruinProbability";
  if (market.model.claims.mean === 0) return { aim, schedule: constantSchedule(none) };
  if (avoidsRuin && netPremium(market, 0) >= 0) return { aim, schedule: constantSchedule(0) };
  if (avoidsRuin && profitAt(market, none) <= 0) return { aim, schedule: constantSchedule(none) };

  const judge: Judge<Level, Best> = (all) => {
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
  const best = refine(levelsOf(market, aim, request), judge, () => rough || progress?.("refining the treaty"))?.result;
  if (best?.value) best.value.error += unresolvedError(market) * best.value.value;
  return best;
}
