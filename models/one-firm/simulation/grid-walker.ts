import type { Random } from "../../../src/numerics/random.js";
import { pays, type Region } from "../regions.js";
import { bridgeMaximum } from "./brownian-variates.js";
import type { Firm } from "./firm.js";
import { phi2 } from "./flow.js";
import { Walker } from "./walker.js";

/** A step costs about as much as this many claims. */
const STEP_COST = 4;

/**
 * The Brownian model on a time grid that is the same for every policy, with three draws a step. It is accurate only to
 * the order of the step, but all policies meet the very same noise, which a search and a plot need most.
 */
export class GridWalker extends Walker {
  private readonly longest: number;

  constructor(firm: Firm, step: number, random: Random) {
    super(firm, random);
    this.longest = Math.max(step / 64, Math.min(step, (firm.volatility / firm.income) ** 2 / 4));
  }

  advance(span: number): boolean {
    const count = Math.ceil(span / this.longest);
    for (let done = 0; done < count && this.surplus > 0; done++) {
      this.spend(STEP_COST);
      this.step(span / count);
    }
    return this.surplus > 0;
  }

  /** What a region takes from a step that would range from `least` to `most` without dividends. */
  private payment(region: Region, least: number, most: number, span: number): number {
    const { low, high, target, rate, share } = region;
    if (region.lump && this.surplus >= high) return least < high ? high - target : 0;
    if (most <= low) return 0;
    if (region.lump) return target === low ? most - low : Math.ceil((most - low) / (low - target)) * (low - target);
    const [bottom, top] = [low > 0 ? Math.max(low, least) : least, Math.min(high, most)];
    if (top <= bottom) return 0;
    const time = (span * (top - bottom)) / (most - least);
    const due = ((rate + (share * Math.max(0, bottom + top)) / 2) * time) / (1 + (share * time) / 2);
    return low > 0 ? Math.min(due, most - low) : due;
  }

  private step(span: number): void {
    const { regions, income, interest, volatility } = this.firm;
    const { random, surplus: from } = this;
    const variance = volatility * volatility * span;
    const trend = (income + interest * from) * span * (1 + interest * span * phi2(interest * span));
    const move = trend + Math.sqrt(variance) * random.normal();
    const most = from + bridgeMaximum(random.exponential(), move, variance);
    const depth = random.exponential();
    const least = from - bridgeMaximum(depth, -move, variance);
    let paid = 0;
    for (const region of regions) {
      if (pays(region)) paid += this.payment(region, least, most - paid, span);
    }
    const to = from + move - paid;
    const alive = 2 * from * to > depth * variance;
    const lived = alive ? 1 : from / (from + Math.abs(to));
    this.surplus = alive ? to : 0;
    this.paid += lived * paid;
    this.area += (lived * span * (from + this.surplus)) / 2;
    this.time += lived * span;
  }
}
