// A dividend policy applied to a firm, in the one form that the closed forms, the finite elements and the simulator read.
import type { DividendPolicy, Zone } from "./dividend-policy.js";
import { income, type OneFirm } from "./model.js";

/** The surpluses from `low` up to, but not including, `high`, under one rule. */
export interface Region {
  low: number;
  high: number;
  /** Whether all above `target` is paid at once. Otherwise `rate` + `share` × surplus is paid a year. */
  lump: boolean;
  target: number;
  rate: number;
  share: number;
  /** After dividends and before claims or noise, the surplus moves at `drift` + `growth` × surplus. */
  drift: number;
  growth: number;
  /** The sign of that speed just above `low`, and 0 for a lump sum. */
  heading: number;
  /** Whether the speed vanishes at `low`. */
  equilibriumAtLow: boolean;
}

/** A difference below this share of its terms is rounding, and does not count as a drift. */
export const NO_DRIFT = 1e-14;

/** How fast the surplus moves between claims, or without noise. */
export function speedAt({ drift, growth }: Region, surplus: number): number {
  return drift + growth * surplus;
}

/**
 * Every region is made here, with fractions in all its numbers at first. V8 gives an object of whole numbers a layout of
 * its own, and would compile the solvers anew for each layout that a search happens to meet.
 */
export function newRegion(...parts: Partial<Region>[]): Region {
  const region = {
    low: NaN,
    high: NaN,
    lump: false,
    target: NaN,
    rate: NaN,
    share: NaN,
    drift: NaN,
    growth: NaN,
    heading: NaN,
    equilibriumAtLow: false,
  };
  return Object.assign(region, ...parts);
}

function regionOf(model: OneFirm, zone: Zone, high: number): Region {
  const low = Math.max(0, zone.from);
  const { rate = 0, share = 0 } = "rate" in zone ? zone : {};
  if ("payDownTo" in zone || rate === Infinity || share === Infinity) {
    const target = "payDownTo" in zone ? Math.max(0, Math.min(low, zone.payDownTo)) : low;
    return newRegion({ low, high, lump: true, target, rate: 0, share: 0, drift: 0, growth: 0, heading: 0 });
  }
  const net = (gross: number, paid: number): number =>
    Math.abs(gross - paid) < NO_DRIFT * Math.abs(gross) ? 0 : gross - paid;
  const [drift, growth] = [net(income(model), rate), net(model.interest, share)];
  const speed = drift + growth * low;
  const heading = Math.sign(speed || growth);
  return newRegion({
    low,
    high,
    lump: false,
    target: low,
    rate,
    share,
    drift,
    growth,
    heading,
    equilibriumAtLow: speed === 0,
  });
}

export function sameRule(first: Region, second: Region): boolean {
  if (first.lump || second.lump) return first.lump && second.lump && first.target === second.target;
  return first.rate === second.rate && first.share === second.share;
}

/** Regions that cover [0, ∞) in rising order. Neighbours differ in their rule. */
export function regionsOf(model: OneFirm, policy: DividendPolicy): Region[] {
  const zones = [{ from: 0, rate: 0 }, ...policy.zones];
  const regions: Region[] = [];
  zones.forEach((zone, index) => {
    const region = regionOf(model, zone, zones[index + 1]?.from ?? Infinity);
    if (region.high <= region.low) return;
    // A payment down into another lump zone goes on to that zone's level.
    const landing = regions.find(({ low, high }) => low <= region.target && region.target < high);
    if (landing?.lump) region.target = landing.target;
    const last = regions.at(-1);
    if (last && sameRule(last, region)) last.high = region.high;
    else regions.push(region);
  });
  return regions;
}

/** The index of the region that holds a surplus. */
export function regionAt(regions: Region[], surplus: number): number {
  let index = regions.length - 1;
  while (index > 0 && surplus < regions[index].low) index--;
  return index;
}

export function pays({ lump, rate, share }: Region): boolean {
  return lump || rate !== 0 || share !== 0;
}
