import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import type { Random } from "../../../src/numerics/random.js";
import type { Sampler } from "../../../src/numerics/random-variates.js";
import { sampler } from "../../../src/solvers/monte-carlo/sampler.js";
import { cellPremium, type Market, netPremium, type Schedule, trimmed } from "./schedule.js";

/** A firm under a schedule, as plain data. Each list has one place for each cell, and a last for all above them. */
export interface ScheduleTable {
  surplus: number;
  claimRate: number;
  claims: DistributionSpec;
  proportional: boolean;
  nodes: Float64Array;
  /** The years that a surplus takes to rise from 0 to each node, if no claim comes. */
  clock: Float64Array;
  premiums: Float64Array;
  /** NaN where the retention follows the surplus. */
  retentions: Float64Array;
  anchors: Float64Array;
  floors: Float64Array;
}

export function tabulated(market: Market, schedule: Schedule): ScheduleTable {
  const { surplus, claimRate, claims } = market.model;
  const { nodes, controls, beyond } = trimmed(schedule);
  const all = [...controls, { retention: beyond }];
  const premiums = controls.map((control, cell) => cellPremium(market, control, nodes[cell], nodes[cell + 1]));
  const clock = new Float64Array(nodes.length);
  premiums.forEach((premium, cell) => {
    clock[cell + 1] = clock[cell] + (nodes[cell + 1] - nodes[cell]) / premium;
  });
  return {
    surplus,
    claimRate,
    claims: claims.spec,
    proportional: market.treaty.type === "quota-share",
    nodes,
    clock,
    premiums: Float64Array.from([...premiums, netPremium(market, beyond)]),
    retentions: Float64Array.from(all, (control) => ("retention" in control ? control.retention : Number.NaN)),
    anchors: Float64Array.from(all, (control) => ("anchor" in control ? control.anchor : 1)),
    floors: Float64Array.from(all, (control) => ("anchor" in control ? control.floor : 0)),
  };
}

/** The last place from `low` on whose entry is at most `value`. */
function placeOf(list: Float64Array, value: number, low: number): number {
  let place = low;
  let high = list.length - 1;
  if (list[high] <= value) return high;
  while (high - place > 1) {
    const middle = (place + high) >> 1;
    if (list[middle] <= value) place = middle;
    else high = middle;
  }
  return place;
}

/** One path, from claim to claim. */
export class Walker {
  surplus = 0;
  private cell = 0;
  private readonly table: ScheduleTable;
  private readonly random: Random;
  private readonly draw: Sampler;

  constructor(table: ScheduleTable, random: Random) {
    this.table = table;
    this.random = random;
    this.draw = sampler(table.claims);
  }

  start(path: number): void {
    this.random.startPath(path);
    this.surplus = this.table.surplus;
  }

  /** Collects the net premium for some years. */
  rise(years: number): void {
    const { nodes, clock, premiums } = this.table;
    const from = placeOf(nodes, this.surplus, 0);
    this.cell = from;
    const reached = this.surplus + premiums[from] * years;
    if (from === nodes.length - 1 || reached < nodes[from + 1]) {
      this.surplus = reached;
      return;
    }
    const time = clock[from] + (this.surplus - nodes[from]) / premiums[from] + years;
    this.cell = placeOf(clock, time, from);
    this.surplus = nodes[this.cell] + premiums[this.cell] * (time - clock[this.cell]);
  }

  /** Pays the retained part of a claim that ends a rise, and tells whether the firm survives it. */
  meetClaim(): boolean {
    const { proportional, retentions, anchors, floors } = this.table;
    const { cell } = this;
    const claim = this.draw(this.random);
    const retention = retentions[cell];
    if (retention >= 0) this.surplus -= proportional ? retention * claim : Math.min(retention, claim);
    else if (proportional) this.surplus *= 1 - claim / anchors[cell];
    else this.surplus = Math.max(floors[cell], this.surplus - claim);
    return this.surplus >= 0;
  }
}
