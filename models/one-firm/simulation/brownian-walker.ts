import type { Random } from "../../../src/numerics/random.js";
import { type Region, regionAt } from "../regions.js";
import { bridgeMaximum, bridgePassage, type Crossing, drawCrossing } from "./brownian-variates.js";
import type { Firm } from "./firm.js";
import { phi2 } from "./flow.js";
import { type StepSizes, stepSizesOf, timeToReach } from "./step-sizes.js";
import { Walker } from "./walker.js";

/** A step costs about as much as this many claims. */
const STEP_COST = 10;
/** An edge is within reach of a step if noise of this many standard deviations, a chance of 2e-4, would get there. */
const REACH_DEVIATIONS = 3.5;

/**
 * The Brownian model. Inside a region a step is an exact Gaussian transition, cut short where its bridge first touches
 * an edge. From a barrier, or from a change of dividend rate, the step is an exact draw of the reflected or two-drift
 * motion. Only where the drift depends on the surplus is the bridge an approximation, whose bias `accuracy` sets.
 */
export class BrownianWalker extends Walker {
  private readonly stepSizes: StepSizes[];
  private readonly crossing: Crossing = { end: NaN, timeAbove: NaN };

  constructor(firm: Firm, accuracy: number, yearly: boolean, random: Random) {
    super(firm, random);
    this.stepSizes = stepSizesOf(firm, accuracy, yearly);
  }

  advance(span: number): boolean {
    const { regions } = this.firm;
    let left = span;
    for (;;) {
      const index = this.settle();
      if (this.surplus <= 0 || left <= 0) break;
      this.spend(STEP_COST);
      const region = regions[index];
      if (this.surplus > region.low) left -= this.stepInside(region, this.stepSizes[index], left);
      else {
        const longest = Math.min(left, this.stepSizes[index].fromLow);
        left -= region.lump
          ? this.reflect(regions[index - 1], longest)
          : this.cross(regions[index - 1], region, longest);
      }
    }
    this.time += span - left;
    return this.surplus > 0;
  }

  /** Pays the lump sums that are due. A path that touches a lump zone from above is in it at once. */
  protected override settle(): number {
    const { regions } = this.firm;
    for (;;) {
      const index = regionAt(regions, this.surplus);
      const enters = index > 0 && this.surplus === regions[index].low && regions[index - 1].lump;
      const { lump, target } = regions[enters ? index - 1 : index];
      if (!lump || this.surplus <= target) return index;
      this.paid += this.surplus - target;
      this.surplus = target;
    }
  }

  private earn({ rate, share }: Region, time: number, area: number): void {
    this.area += area;
    this.paid += rate * time + share * area;
  }

  private stepInside(region: Region, sizes: StepSizes, left: number): number {
    const { low, high, drift, growth } = region;
    const { volatility } = this.firm;
    const from = this.surplus;
    const speed = drift + growth * from;
    let span = Math.min(left, sizes.longest);
    if (sizes.nearLow < span) {
      const fall = -Math.min(speed, drift + growth * low);
      span = Math.min(span, Math.max(sizes.nearLow, timeToReach(from - low, fall, volatility, REACH_DEVIATIONS)));
    }
    if (sizes.nearHigh < span) {
      const rise = Math.max(speed, drift + growth * high);
      span = Math.min(span, Math.max(sizes.nearHigh, timeToReach(high - from, rise, volatility, REACH_DEVIATIONS)));
    }
    const stretch = growth === 0 ? span : span * (1 + growth * span * phi2(growth * span));
    const factor = 1 + growth * stretch;
    const variance = (volatility * volatility * stretch * (factor + 1)) / 2;
    const to = from + speed * stretch + Math.sqrt(variance) * this.random.normal();
    // Divided by its growth, the distance to an edge is a Brownian motion on a clock of its own.
    const down = bridgePassage(this.random, (from - low) * factor, to - low, variance);
    const up = high === Infinity ? Infinity : bridgePassage(this.random, (high - from) * factor, high - to, variance);
    const passage = Math.min(down, up);
    if (passage === Infinity) {
      this.earn(region, span, bridgeArea(region, from, to, span));
      this.surplus = to;
      return span;
    }
    const clock = (passage * stretch * (factor + 1)) / (factor * factor);
    const time = Math.min(span, growth === 0 ? passage * span : -Math.log1p(-growth * clock) / (2 * growth));
    this.surplus = down < up ? low : high;
    this.earn(region, time, bridgeArea(region, from, to, span) - bridgeArea(region, this.surplus, to, span - time));
    return time;
  }

  // A step from an edge lasts a uniform share of `longest`. For any f, the integral of f over such a step has the mean
  // of f at its end × the time not used, which gives the area without bias.

  private reflect(below: Region, longest: number): number {
    const { drift, growth, high } = below;
    const time = longest * this.random.uniform();
    const shrunk = growth === 0 ? time : time * (1 - growth * time * phi2(-growth * time));
    const factor = 1 / (1 - growth * shrunk);
    const variance = this.firm.volatility ** 2 * shrunk * (1 - (growth * shrunk) / 2);
    const free = (drift + growth * high) * shrunk + Math.sqrt(variance) * this.random.normal();
    const pushed = bridgeMaximum(this.random.exponential(), free, variance);
    const dip = factor * (free - pushed);
    this.earn(below, time, high * time + dip * (longest - time));
    this.paid += factor * pushed * (1 - growth * (longest - time));
    this.surplus = Math.max(below.low, high + dip);
    return time;
  }

  private cross(below: Region, above: Region, longest: number): number {
    const { volatility } = this.firm;
    const level = above.low;
    const time = longest * this.random.uniform();
    const [under, over] = [below.drift + below.growth * level, above.drift + above.growth * level];
    drawCrossing(this.random, under / volatility, over / volatility, time, this.crossing);
    const { end, timeAbove } = this.crossing;
    const side = end > 0 ? above : below;
    const excess = volatility * end * (longest - time);
    this.earn(above, timeAbove, level * timeAbove);
    this.earn(below, time - timeAbove, level * (time - timeAbove));
    this.earn(side, 0, excess);
    this.surplus = Math.max(below.low, Math.min(above.high, level + volatility * end + side.growth * excess));
    return time;
  }
}

/** The expected area under an Ornstein–Uhlenbeck bridge. */
function bridgeArea({ drift, growth }: Region, from: number, to: number, time: number): number {
  const middle = (from + to) / 2;
  const square = (growth * time) ** 2;
  const sag = 1 / 12 - square * (1 / 120 - square * (17 / 20160 - (square * 31) / 362880));
  return time * (middle - (drift + growth * middle) * growth * time * time * sag);
}
