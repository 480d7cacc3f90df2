import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import { GuidedList } from "../../../src/numerics/guided-list.js";
import type { Random } from "../../../src/numerics/random.js";
import { type BatchSampler, batchSampler } from "../../../src/solvers/monte-carlo/sampler.js";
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

/** Draws come in batches that double in size along a path, so that a short path wastes few. */
const BATCH = { first: 8, largest: 64 };

const UNIT_WAIT: DistributionSpec = { kind: "exponential", mean: 1 };

const guides = new WeakMap<ScheduleTable, [byNode: GuidedList, byClock: GuidedList]>();

/** One path, from claim to claim. */
export class Walker {
  surplus = Number.NaN;
  private cell = 0;
  private readonly table: ScheduleTable;
  private readonly random: Random;
  private readonly byNode: GuidedList;
  private readonly byClock: GuidedList;
  private readonly fillWaits = batchSampler(UNIT_WAIT);
  private readonly fillSizes: BatchSampler;
  private readonly waits = new Float64Array(BATCH.largest);
  private readonly sizes = new Float64Array(BATCH.largest);
  /** The place in both of the claim on its way, and how many they hold. */
  private next = 0;
  private count = 0;

  constructor(table: ScheduleTable, random: Random) {
    this.table = table;
    this.random = random;
    this.fillSizes = batchSampler(table.claims);
    const known = guides.get(table) ?? [new GuidedList(table.nodes), new GuidedList(table.clock)];
    guides.set(table, known);
    [this.byNode, this.byClock] = known;
  }

  start(path: number): void {
    this.random.startPath(path);
    this.surplus = this.table.surplus;
    this.next = this.count = 0;
  }

  private refill(): void {
    this.count = Math.min(BATCH.largest, 2 * this.count || BATCH.first);
    this.next = 0;
    this.fillWaits(this.random, this.waits, this.count);
    this.fillSizes(this.random, this.sizes, this.count);
  }

  /** Collects the net premium until the next claim, after an exponential wait with this mean. Returns the wait. */
  rise(meanWait: number): number {
    if (++this.next >= this.count) this.refill();
    const years = meanWait * this.waits[this.next];
    const { nodes, clock, premiums } = this.table;
    const top = nodes.length - 1;
    const from = this.surplus >= nodes[top] ? top : this.byNode.placeOf(this.surplus);
    const reached = this.surplus + premiums[from] * years;
    if (from === top || reached < nodes[from + 1]) {
      this.cell = from;
      this.surplus = reached;
      return years;
    }
    const time = clock[from] + (this.surplus - nodes[from]) / premiums[from] + years;
    this.cell = this.byClock.placeOf(time);
    this.surplus = nodes[this.cell] + premiums[this.cell] * (time - clock[this.cell]);
    return years;
  }

  /** Pays the retained part of a claim that ends a rise, and tells whether the firm survives it. */
  meetClaim(): boolean {
    const { proportional, retentions, anchors, floors } = this.table;
    const { cell } = this;
    const claim = this.sizes[this.next];
    const retention = retentions[cell];
    if (retention >= 0) this.surplus -= proportional ? retention * claim : Math.min(retention, claim);
    else if (proportional) this.surplus *= 1 - claim / anchors[cell];
    else this.surplus = Math.max(floors[cell], this.surplus - claim);
    return this.surplus >= 0;
  }
}
