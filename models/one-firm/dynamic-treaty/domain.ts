import { findRoot } from "../../../src/numerics/roots.js";
import {
  combined,
  farField,
  type Grading,
  graded,
  heavyAtoms,
  smallClaim,
} from "../../../src/solvers/surplus-cells/mesh.js";
import { stopLossTable } from "../../../src/solvers/surplus-cells/stop-loss-table.js";
import { netOfTreaty } from "../net-of-treaty.js";
import { leastRetention } from "./best-retention.js";
import { jumpsOf, type Market, netPremium, profitAt, type Schedule } from "./schedule.js";

/** A longer list of distinct claims does not get a node for each. */
const MOST_BREAKPOINTS = 400;
/** What such a list's mesh misses of the value, times its length. It was at most 0.13 against meshes with every node. */
const UNRESOLVED_GAIN = 0.15;
/** The first jumps of a policy that get cells of their own, and how many each. Later ones hardly move the value. */
const JUMPS = { most: 3, cells: 8 };

/** Cells that start small enough for the smallest claims that the firm can afford to retain. */
export function gradedFromZero(market: Market): Grading {
  const { claims } = market.model;
  const least = leastRetention(market, (retention) => netPremium(market, retention));
  const share = market.treaty.type === "quota-share" ? least : least / claims.mean;
  return graded(0, smallClaim(claims) * Math.max(0.01, Math.min(1, share)));
}

/**
 * The surpluses that must be nodes. Just below the size of each claim on a list, ceding a sliver of a quota share avoids
 * ruin by that claim, and a cell that straddles the size misses the gain.
 */
export function breakpointsOf({ model: { claims }, treaty }: Market, rough: boolean): number[] {
  const { values } = claims.atoms;
  return treaty.type === "quota-share" && !rough && values.length <= MOST_BREAKPOINTS
    ? [...values]
    : heavyAtoms(claims);
}

/** The relative error that is left when a list is too long for `breakpointsOf`. */
export function unresolvedError({ model: { claims }, treaty }: Market): number {
  const { length } = claims.atoms.values;
  return treaty.type === "quota-share" && length > MOST_BREAKPOINTS ? UNRESOLVED_GAIN / length : 0;
}

/** A jump inside a cell leaves an error that extrapolation cannot remove, so the first few get small cells. */
export function aroundJumps(schedule: Schedule): Grading {
  const { nodes } = schedule;
  const gradings = jumpsOf(schedule)
    .slice(0, JUMPS.most)
    .map((node): Grading => {
      const [from, to] = [nodes[Math.max(0, node - 1)], nodes[node + 1] ?? 2 * nodes[node]];
      return (surplus) => JUMPS.cells * Math.max(0, Math.min(1, (surplus - from) / (to - from)));
    });
  return combined(...gradings);
}

/** In a book that loses money, the scheme is stable only while a cell's own slope has a positive weight. */
function widestCell({ claimRate, claims, premium }: Market["model"], profit: number): number {
  if (profit >= 0) return Infinity;
  const table = stopLossTable(claims);
  const whole = table.area(0);
  const own = (width: number): number =>
    profit + (claimRate * (whole - table.area(Math.min(table.end, width)))) / width;
  const narrow = premium / claimRate;
  let wide = 2 * narrow;
  while (own(wide) > 0) wide *= 2;
  return own(narrow) > 0 ? findRoot(own, narrow, wide) / 2 : narrow;
}

/** The far end for a discounted problem in which a retention holds at a high surplus, and the least cells up to it. */
export function discountedDomain(
  market: Market,
  retention: number,
  discount: number,
): { end: number; grading: Grading } {
  const net = netOfTreaty(market.model, market.treaty, retention);
  const { end, grading } = farField(net, discount, net.surplus);
  const widest = widestCell(net, profitAt(market, retention));
  return { end, grading: combined(gradedFromZero(market), grading, (surplus) => surplus / widest) };
}
