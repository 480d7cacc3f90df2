import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import type { Random } from "../../../src/numerics/random.js";
import { type BatchSampler, batchSampler } from "../../../src/solvers/monte-carlo/sampler.js";
import { type Region, regionAt } from "../regions.js";
import type { Firm } from "./firm.js";
import { phi2, travelTime } from "./flow.js";
import { Walker } from "./walker.js";

/** Batches of claims double in size along a path, so that a short path wastes few draws. */
const BATCH = { first: 16, largest: 128 };

/** The compound Poisson model, exactly from claim to claim. */
export class ClaimsWalker extends Walker {
  /** The time still to go in this call of `advance`. */
  private left = NaN;
  /** `waits[next]` is the time until the next claim, whose size is `sizes[next]`. */
  private readonly waits = new Float64Array(BATCH.largest);
  private readonly sizes = new Float64Array(BATCH.largest);
  private next = 0;
  private count = 0;
  private readonly fillWaits: BatchSampler;
  private readonly fillSizes: BatchSampler;

  constructor(firm: Firm, claims: DistributionSpec, random: Random) {
    super(firm, random);
    this.fillWaits =
      firm.claimRate > 0
        ? batchSampler({ kind: "exponential", mean: 1 / firm.claimRate })
        : (_, out) => out.fill(Infinity);
    this.fillSizes = batchSampler(claims);
  }

  override start(surplus: number): void {
    this.next = this.count = 0;
    super.start(surplus);
  }

  advance(span: number): boolean {
    const { regions } = this.firm;
    let alive = true;
    this.left = span;
    while (alive && this.left > 0) {
      if (this.next === this.count) this.refill();
      const index = this.settle();
      const lane = index > 0 && regions[index].lump && regions[index - 1].growth === 0 ? index - 1 : index;
      const { lump, growth } = regions[lane];
      if (!lump && (growth === 0 ? this.runStraight(lane) : this.runCurved(lane))) alive = this.surplus >= 0;
      else alive = this.takeWait();
    }
    if (alive) this.settle();
    this.time += span - this.left;
    return alive;
  }

  /** The slow lane: one wait through any regions, and the claim that ends it if there is time. */
  private takeWait(): boolean {
    const wait = this.waits[this.next];
    const span = Math.min(wait, this.left);
    if (!this.drift(span)) return false;
    if (span < wait) this.waits[this.next] -= span;
    else this.surplus -= this.sizes[this.next++];
    return this.surplus >= 0;
  }

  private refill(): void {
    this.count = Math.min(BATCH.largest, 2 * this.count || BATCH.first);
    this.next = 0;
    this.spend(this.count);
    this.fillWaits(this.random, this.waits, this.count);
    this.fillSizes(this.random, this.sizes, this.count);
  }

  /**
   * The fast lane for a constant speed: takes claims for as long as the surplus stays in its region, or rests at the
   * barrier that ends it. Returns false if it stopped before a wait that needs the slow lane.
   */
  private runStraight(index: number): boolean {
    const { waits, sizes, count } = this;
    const { regions, income, interest } = this.firm;
    const { low, high, drift, rate, share } = regions[index];
    const barrier = drift > 0 && high < Infinity && regions[index + 1].lump && regions[index + 1].target === high;
    let { surplus, left, next } = this;
    let doubleArea = 0;
    let rested = 0;
    let done = true;
    // The loop has one way out and stores nothing, which lets the compiler move its checks of the arrays outside it.
    for (; next < count; next++) {
      const wait = waits[next];
      let peak = surplus + drift * wait;
      if (wait > left || surplus < low || peak < low || (peak >= high && !barrier)) break;
      if (peak >= high) {
        const rest = (peak - high) / drift;
        rested += rest;
        doubleArea += (high - surplus) * rest;
        peak = high;
      }
      doubleArea += (surplus + peak) * wait;
      left -= wait;
      surplus = peak - sizes[next];
    }
    if (next < count && surplus >= low) {
      const peak = surplus + drift * left;
      done = waits[next] > left && peak >= low && (peak < high || barrier);
      if (done) {
        const end = Math.min(peak, high);
        const rest = peak > high ? (peak - high) / drift : 0;
        rested += rest;
        doubleArea += (end - surplus) * rest + (surplus + end) * left;
        waits[next] -= left;
        surplus = end;
        left = 0;
      }
    }
    this.paid += rate * (this.left - left) + (share * doubleArea) / 2;
    if (rested > 0) this.paid += rested * (income - rate + (interest - share) * high);
    this.area += doubleArea / 2;
    this.surplus = surplus;
    this.left = left;
    this.next = next;
    return done;
  }

  /** The same fast lane for a speed that depends on the surplus. */
  private runCurved(index: number): boolean {
    const { low, high, drift, growth, rate, share } = this.firm.regions[index];
    const { waits, sizes, count } = this;
    let { surplus, left, next } = this;
    let area = 0;
    let done = true;
    while (next < count) {
      const last = waits[next] > left;
      const wait = last ? left : waits[next];
      const curve = phi2(growth * wait);
      const straight = (drift + growth * surplus) * wait;
      const peak = surplus + straight * (1 + growth * wait * curve);
      if (!(peak >= low && peak < high)) {
        done = false;
        break;
      }
      area += (surplus + straight * curve) * wait;
      left -= wait;
      if (last) {
        waits[next] -= wait;
        surplus = peak;
        break;
      }
      surplus = peak - sizes[next++];
      if (surplus < low) break;
    }
    this.paid += rate * (this.left - left) + share * area;
    this.area += area;
    this.surplus = surplus;
    this.left = left;
    this.next = next;
    return done;
  }

  /** Follows the surplus through any regions for a time without claims. Returns false if a negative premium ruins it. */
  private drift(span: number): boolean {
    const { regions, income, interest } = this.firm;
    let rest = span;
    // After a lump sum the same round may repeat many times before the next claim; it is then followed only once.
    let landing = NaN;
    let restThen = 0;
    let paidThen = 0;
    let areaThen = 0;
    while (rest > 0) {
      const { surplus } = this;
      const index = regionAt(regions, surplus);
      const inflow = income + interest * surplus;
      let region = regions[index];
      if (surplus === region.low && (region.lump || region.drift + region.growth * surplus < 0)) {
        if (index === 0 && inflow < 0) break;
        const below = regions[Math.max(0, index - 1)];
        const falls = below.lump ? !region.lump || inflow < 0 : below.drift + below.growth * surplus < 0;
        if (index === 0 || !falls) {
          this.paid += inflow * rest;
          this.area += surplus * rest;
          rest = 0;
          break;
        }
        region = below;
      }
      if (!region.lump) {
        rest -= this.move(region, rest);
        region = regions[regionAt(regions, this.surplus)];
      }
      if (!region.lump || region.target === this.surplus) continue;
      this.paid += this.surplus - region.target;
      this.surplus = region.target;
      if (landing === region.target && restThen > rest) {
        const rounds = Math.floor(rest / (restThen - rest));
        this.paid += rounds * (this.paid - paidThen);
        this.area += rounds * (this.area - areaThen);
        rest = Math.max(0, rest - rounds * (restThen - rest));
      } else if (landing === region.target) {
        this.paid += (income + interest * this.surplus) * rest;
        this.area += this.surplus * rest;
        rest = 0;
      }
      landing = region.target;
      restThen = rest;
      paidThen = this.paid;
      areaThen = this.area;
    }
    this.left -= span - rest;
    return rest === 0;
  }

  /** Moves within one region for `span`, or to its edge if that comes first. Returns the time taken. */
  private move({ low, high, drift, growth, rate, share }: Region, span: number): number {
    const { surplus } = this;
    const speed = drift + growth * surplus;
    const edge = speed > 0 ? high : low;
    const arrival = speed === 0 ? Infinity : travelTime(edge - surplus, speed, growth);
    const time = Math.min(span, arrival);
    const curve = phi2(growth * time);
    const area = (surplus + speed * time * curve) * time;
    const end = surplus + speed * time * (1 + growth * time * curve);
    this.surplus = arrival <= span ? edge : Math.max(low, Math.min(high, end, 1e150));
    this.area += area;
    this.paid += rate * time + share * area;
    return time;
  }
}
