import { netOfTreaty } from "../../models/net-of-treaty.js";
import { findRoot } from "../../numerics/roots.js";
import { combined, farField, graded, type Ruler, smallClaim } from "../surplus-cells/mesh.js";
import { stopLossTable } from "../surplus-cells/stop-loss-table.js";
import { leastRetention } from "./best-retention.js";
import { jumpsOf, type Market, netPremium, profitAt, type Schedule } from "./schedule.js";

const JUMPS = { most: 3, cells: 8 };

/** Cells that start small enough for the smallest claims that the firm can afford to retain. */
export function gradedFromZero(market: Market): Ruler {
  const { claims } = market.model;
  const least = leastRetention(market, (retention) => netPremium(market, retention));
  const share = market.treaty.type === "quota-share" ? least : least / claims.mean;
  return graded(0, smallClaim(claims) * Math.max(0.01, Math.min(1, share)));
}

/** A jump inside a cell leaves an error that extrapolation cannot remove, so the first few get small cells. */
export function aroundJumps(schedule: Schedule): Ruler {
  const { nodes } = schedule;
  const rulers = jumpsOf(schedule)
    .slice(0, JUMPS.most)
    .map((node): Ruler => {
      const [from, to] = [nodes[Math.max(0, node - 1)], nodes[node + 1] ?? 2 * nodes[node]];
      return (surplus) => JUMPS.cells * Math.max(0, Math.min(1, (surplus - from) / (to - from)));
    });
  return combined(...rulers);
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
export function discountedDomain(market: Market, retention: number, discount: number): { end: number; ruler: Ruler } {
  const net = netOfTreaty(market.model, market.treaty, retention);
  const { end, ruler } = farField(net, discount, net.surplus);
  const widest = widestCell(net, profitAt(market, retention));
  return { end, ruler: combined(gradedFromZero(market), ruler, (surplus) => surplus / widest) };
}
