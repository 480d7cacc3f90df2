import {
  combined,
  equidistributed,
  isAffordable,
  MOST_CELLS,
  meshOf,
} from "../../../src/solvers/surplus-cells/mesh.js";
import { lossBelow, type Row } from "../../../src/solvers/surplus-cells/row.js";
import { fullRetention } from "../net-of-treaty.js";
import type { Problem } from "../solvers/problems.js";
import { chooser, SCANNED_LEVELS } from "./choose-control.js";
import { aroundJumps, discountedDomain } from "./domain.js";
import { type Curve, valueUnder } from "./follow-schedule.js";
import { constantSchedule, halvedSchedule, inherited, type Market, type Schedule } from "./schedule.js";

/** Cover that adds less than this share of the value is a tie, and is not bought. */
const TIE = 1e-9;
/** Policy iteration converges like Newton's method, in a handful of rounds. This only stops a cycle between ties. */
const MOST_ROUNDS = 30;

/** Policy iteration (Howard 1960): value the schedule, then give each cell the control that does best on those values. */
function iterate(
  market: Market,
  first: Schedule,
  problem: Problem,
  tolerance: number,
  scans: boolean,
): Curve & { schedule: Schedule } {
  const { nodes } = first;
  const choose = chooser(market, nodes, scans);
  let schedule = first;
  let curve = valueUnder(market, schedule, problem);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { values, slopes } = curve;
    const old = schedule.controls;
    const controls = [...old];
    for (let cell = 0; cell < old.length; cell++) {
      const merit = (row: Row): number => row.own * slopes[cell] - lossBelow(row, cell, slopes, values[0]);
      const tie = TIE * problem.discount * values[cell] * (nodes[cell + 1] - nodes[cell]);
      controls[cell] = choose(cell, merit, tie, [old[cell], controls[cell - 1], old[cell + 2]].filter(Boolean));
    }
    schedule = { ...schedule, controls };
    curve = valueUnder(market, schedule, problem);
    // What a round leaves is about the square of what it gains.
    if (curve.values.every((value, node) => Math.abs(value / values[node] - 1) < tolerance)) break;
  }
  return { ...curve, schedule };
}

/**
 * The schedule with the most discounted surplus and its value, on ever finer meshes: the HJB equation (2.14) of Cani
 * (2018). Far out, the value grows like surplus / discount and no cover is bought.
 */
export function* mostSurplus(
  market: Market,
  breakpoints: number[],
  discount: number,
  tolerance: number,
): Generator<[Schedule, number]> {
  const { surplus, claims } = market.model;
  const problem = { discount, perSurplus: 1, perDividend: 0, perYear: 0, atRuin: 0 };
  const beyond = fullRetention(market.treaty);
  const { end, grading } = discountedDomain(market, beyond, discount);
  if (grading(end) > MOST_CELLS / 4) return;
  const coarse = meshOf(grading, surplus, end, breakpoints);
  if (!isAffordable(coarse, claims)) return;
  const pilot = iterate(market, inherited(coarse, constantSchedule(beyond)), problem, 1e-3, true);
  const adapted = equidistributed(pilot.schedule.nodes, pilot.slopes, (cell) => pilot.values[cell + 1]);
  const nodes = meshOf(combined(grading, adapted, aroundJumps(pilot.schedule)), surplus, end, breakpoints);
  for (let level = 0, next = inherited(nodes, pilot.schedule); isAffordable(next.nodes, claims); level++) {
    const { schedule, values } = iterate(market, next, problem, tolerance, level < SCANNED_LEVELS);
    yield [schedule, values[schedule.nodes.indexOf(surplus)]];
    next = halvedSchedule(schedule);
  }
}
