import { firstIndex } from "../../../src/numerics/first-index.js";
import { halved } from "../../../src/solvers/surplus-cells/mesh.js";
import type { CompoundPoisson } from "../model.js";
import { cededPremium } from "../net-of-treaty.js";
import { NO_DRIFT } from "../regions.js";
import type { PerClaimTreaty } from "../treaty.js";

/** A firm, and the cover that it is offered. */
export interface Market {
  model: CompoundPoisson;
  treaty: PerClaimTreaty;
}

/**
 * The retention within one cell: a constant, or (surplus − `floor`) / `anchor`. The latter lets a claim take the surplus
 * down to `floor` and no further: any claim under an excess of loss (anchor 1), one of size `anchor` under a quota share.
 */
export type Control = { retention: number } | { anchor: number; floor: number };

/** A retention at every surplus. */
export interface Schedule {
  nodes: Float64Array;
  controls: Control[];
  /** The retention from the last node on. */
  beyond: number;
}

/** A change in retention by this factor at a node is a jump. */
const JUMP = 1.25;

export function retentionAt(control: Control, surplus: number): number {
  return "anchor" in control ? (surplus - control.floor) / control.anchor : control.retention;
}

export function constantSchedule(retention: number): Schedule {
  return { nodes: Float64Array.of(0), controls: [], beyond: retention };
}

export function controlAt({ nodes, controls, beyond }: Schedule, surplus: number): Control {
  return controls[firstIndex(controls.length, (cell) => nodes[cell + 1] > surplus)] ?? { retention: beyond };
}

/** The places of the nodes at which the retention jumps, or starts or ceases to follow the surplus. */
export function jumpsOf({ nodes, controls, beyond }: Schedule): number[] {
  return controls.flatMap((below, cell) => {
    const above = controls[cell + 1] ?? { retention: beyond };
    const ratio = retentionAt(above, nodes[cell + 1]) / retentionAt(below, nodes[cell + 1]);
    return ratio > JUMP || ratio < 1 / JUMP || "anchor" in above !== "anchor" in below ? [cell + 1] : [];
  });
}

/** A schedule on other nodes. Each cell takes the control that held at its middle. */
export function inherited(nodes: Float64Array, from: Schedule): Schedule {
  const controls = Array.from(nodes.subarray(1), (right, cell) => controlAt(from, (nodes[cell] + right) / 2));
  return { nodes, controls, beyond: from.beyond };
}

/** The same policy without the cells at its top that hold the last retention, but with those below `kept`. */
export function trimmed({ nodes, controls, beyond }: Schedule, kept = 0): Schedule {
  const differs = (control: Control): boolean => !("retention" in control && control.retention === beyond);
  const count = controls.findLastIndex((control, cell) => differs(control) || nodes[cell] < kept) + 1;
  return { nodes: nodes.slice(0, count + 1), controls: controls.slice(0, count), beyond };
}

/** The same policy on cells of half the width. */
export function halvedSchedule({ nodes, controls, beyond }: Schedule): Schedule {
  return { nodes: halved(nodes), controls: controls.flatMap((control) => [control, control]), beyond };
}

/** The premium that is left after paying the reinsurer. Rounding does not count as income. */
export function netPremium({ model, treaty }: Market, retention: number): number {
  const left = model.premium - cededPremium(model, treaty, retention);
  return Math.abs(left) < NO_DRIFT * model.premium ? 0 : left;
}

/** The mean of `netPremium` over a cell, by the two-point Gauss rule. */
export function cellPremium(market: Market, control: Control, left: number, right: number): number {
  if ("retention" in control) return netPremium(market, control.retention);
  const at = (side: number): number =>
    retentionAt(control, (left + right + (side * (right - left)) / Math.sqrt(3)) / 2);
  return (netPremium(market, at(-1)) + netPremium(market, at(1))) / 2;
}

/** The expected retained claims of a year. */
export function retainedOutgo({ model: { claimRate, claims }, treaty }: Market, retention: number): number {
  return claimRate * (treaty.type === "quota-share" ? retention * claims.mean : claims.limitedMean(retention));
}

/** The expected profit of a year at a constant retention. */
export function profitAt(market: Market, retention: number): number {
  const profit = netPremium(market, retention) - retainedOutgo(market, retention);
  return Math.abs(profit) < NO_DRIFT * market.model.premium ? 0 : profit;
}
