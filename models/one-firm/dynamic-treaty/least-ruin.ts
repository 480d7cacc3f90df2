import { LEAST_RUIN, type RuinCurve, riseBeyond, ruinCurve } from "../../../src/solvers/surplus-cells/eventual-ruin.js";
import { combined, equidistributed, isAffordable, meshOf } from "../../../src/solvers/surplus-cells/mesh.js";
import { emptyRow, lossBelow, type Row } from "../../../src/solvers/surplus-cells/row.js";
import { netDrift } from "../model.js";
import { fullRetention } from "../net-of-treaty.js";
import { leastRetention, scanRetentions } from "./best-retention.js";
import { chooser, SCANNED_LEVELS } from "./choose-control.js";
import { controlRow, retainedUnder } from "./control-row.js";
import { aroundJumps, gradedFromZero } from "./domain.js";
import {
  type Control,
  constantSchedule,
  halvedSchedule,
  inherited,
  type Market,
  profitAt,
  type Schedule,
} from "./schedule.js";

/** The mesh is drawn this many times before the first answer, each time from the solution on the last. */
const PILOTS = 3;
/** The mesh follows the ruin probability down to this share of that at the start, so that the policy is right there too. */
const FOLLOWED = 1e-5;
/** The share of the tolerance that may be lost by holding the retention constant beyond the last node. */
export const TAIL_SHARE = 0.01;

type Marched = RuinCurve & { schedule: Schedule };

/** The constant retention from a node on that leaves the least chance of ruin there, and that chance, scaled. */
function bestTail(market: Market, nodes: Float64Array, node: number, slopes: Float64Array): [number, number] {
  const { model, treaty } = market;
  const merit = (retention: number): number => {
    const profit = profitAt(market, retention);
    return profit > 0 ? -riseBeyond(nodes, node, slopes, retainedUnder(market, retention), profit) : -Infinity;
  };
  const none = fullRetention(treaty);
  const low = leastRetention(market, (retention) => profitAt(market, retention));
  const high = treaty.type === "quota-share" ? 1 : Math.min(nodes[node], model.claims.max);
  const best = low < high ? scanRetentions(merit, low, high, 1e-5) : undefined;
  return best && best.value > merit(none) * (1 - 1e-9) ? [best.retention, -best.value] : [none, -merit(none)];
}

/**
 * The chance of survival is fixed up to a factor by its value at 0, so one pass upward solves the HJB equation: each
 * cell takes the control with the least slope (Schmidli 2001; Hipp and Vogt 2003).
 */
function march(market: Market, { nodes, controls: hints }: Schedule, scans: boolean): Marched {
  const choose = chooser(market, nodes, scans);
  const row = emptyRow(nodes.length);
  const slopes = new Float64Array(hints.length);
  const controls: Control[] = [];
  for (let cell = 0; cell < slopes.length; cell++) {
    const merit = (candidate: Row): number =>
      -Math.log(Math.max(1e-300, lossBelow(candidate, cell, slopes, 1) / candidate.own));
    controls.push(choose(cell, merit, 1e-9, [hints[cell], controls[cell - 1], hints[cell + 2]].filter(Boolean)));
    slopes[cell] = Math.max(
      0,
      lossBelow(controlRow(row, market, nodes, cell, controls[cell]), cell, slopes, 1) / row.own,
    );
  }
  const [beyond, rise] = bestTail(market, nodes, slopes.length, slopes);
  return { ...ruinCurve(nodes, slopes, rise), schedule: { nodes, controls, beyond } };
}

/** The node from which a constant retention does as well as the solution, within `loss`. */
function settledNode(market: Market, { schedule: { nodes }, values, slopes }: Marched, loss: number): number {
  const atZero = 1 - values[0];
  const scaled = slopes.map((slope) => slope / atZero);
  let node = slopes.length;
  while (node > 1 && atZero * bestTail(market, nodes, node - 1, scaled)[1] - values[node - 1] < loss) node--;
  return node;
}

/** The schedule with the least ruin probability and that probability, on ever finer meshes, for a profitable book. */
export function* leastRuin(market: Market, breakpoints: number[], tolerance: number): Generator<[Schedule, number]> {
  const { model, treaty } = market;
  const { surplus, claims } = model;
  const base = gradedFromZero(market);
  const far = 1e5 * (surplus + (model.premium / netDrift(model)) * claims.mean);
  const ruinAt = ({ schedule, values }: Marched): number => values[schedule.nodes.indexOf(surplus)] ?? 0;
  let next = inherited(meshOf(base, surplus, far, breakpoints), constantSchedule(fullRetention(treaty)));
  for (let pilot = 0; pilot < PILOTS; pilot++) {
    const marched = march(market, next, true);
    const { schedule, values, slopes } = marched;
    const { nodes } = schedule;
    const ruin = Math.max(ruinAt(marched), LEAST_RUIN);
    const adapted = equidistributed(nodes, slopes, (cell) => Math.max(values[cell], FOLLOWED * ruin));
    let end = far;
    if (pilot === PILOTS - 1) {
      const settled = nodes[settledNode(market, marched, TAIL_SHARE * tolerance * ruin)];
      const unresolved = nodes.find((_, node) => values[node] < LEAST_RUIN / 100) ?? far;
      end = Math.min(unresolved, Math.max(settled, 1.1 * surplus, 3 * claims.mean));
    }
    next = inherited(meshOf(combined(base, adapted, aroundJumps(schedule)), surplus, end, breakpoints), schedule);
  }
  for (let level = 0; isAffordable(next.nodes, claims); level++) {
    const marched = march(market, next, level < SCANNED_LEVELS);
    yield [marched.schedule, ruinAt(marched)];
    next = halvedSchedule(marched.schedule);
  }
}
