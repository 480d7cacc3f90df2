import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import type { DividendPolicy, Zone } from "../dividend-policy.js";
import { income, type OneFirm } from "../model.js";

/** The surpluses from `low` up to, but not including, `high`. */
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
}

/** A model under a policy, as plain data. The regions cover [0, ∞) in rising order. */
export interface Firm {
  surplus: number;
  income: number;
  interest: number;
  regions: Region[];
  /** Absent in the Brownian model. */
  claims?: DistributionSpec;
  claimRate: number;
  /** The expected claims of a year. */
  outgo: number;
  /** The standard deviation of a year's result. Claims rarer than once in a thousand years count as no larger. */
  volatility: number;
}

function regionOf(zone: Zone, high: number, model: OneFirm): Region {
  const low = Math.max(0, zone.from);
  const { rate = 0, share = 0 } = "rate" in zone ? zone : {};
  if ("payDownTo" in zone || rate === Infinity || share === Infinity) {
    const target = "payDownTo" in zone ? Math.max(0, Math.min(low, zone.payDownTo)) : low;
    return { low, high, lump: true, target, rate: 0, share: 0, drift: 0, growth: 0 };
  }
  const net = (gross: number, paid: number): number =>
    Math.abs(gross - paid) < 1e-14 * Math.abs(gross) ? 0 : gross - paid;
  const [drift, growth] = [net(income(model), rate), net(model.interest, share)];
  return { low, high, lump: false, target: low, rate, share, drift, growth };
}

function regionsOf(model: OneFirm, policy: DividendPolicy): Region[] {
  const zones = [{ from: 0, rate: 0 }, ...policy.zones];
  const regions: Region[] = [];
  for (const [index, zone] of zones.entries()) {
    const region = regionOf(zone, zones[index + 1]?.from ?? Infinity, model);
    if (region.high <= region.low) continue;
    // A payment down into another lump zone goes on to that zone's level.
    const landing = regions.find(({ low, high }) => low <= region.target && region.target < high);
    if (landing?.lump) region.target = landing.target;
    const last = regions.at(-1);
    const same = region.lump
      ? last?.lump && last.target === region.target
      : last?.lump === false && last.rate === region.rate && last.share === region.share;
    if (last && same) last.high = region.high;
    else regions.push(region);
  }
  return regions;
}

export function firmOf(model: OneFirm, policy: DividendPolicy): Firm {
  const { surplus, interest } = model;
  const flow = { surplus, income: income(model), interest, regions: regionsOf(model, policy) };
  if (model.type === "brownian") return { ...flow, claimRate: 0, outgo: 0, volatility: model.volatility };
  const { claims } = model;
  const claimRate = claims.mean > 0 ? model.claimRate : 0;
  if (claimRate === 0) return { ...flow, claims: claims.spec, claimRate, outgo: 0, volatility: 0 };
  const large = claims.tailQuantile(claims.survival(0) * Math.min(0.1, 1e-3 / claimRate));
  const volatility = Math.sqrt(claimRate * claims.limitedSecondMoment(large));
  return { ...flow, claims: claims.spec, claimRate, outgo: claimRate * claims.mean, volatility };
}

/** The index of the region that holds a surplus. */
export function regionAt(regions: Region[], surplus: number): number {
  let index = regions.length - 1;
  while (index > 0 && surplus < regions[index].low) index--;
  return index;
}

export function topRegion({ regions }: Firm): Region {
  return regions[regions.length - 1];
}

export function paysDividends({ regions }: Firm): boolean {
  return regions.some(({ lump, rate, share }) => lump || rate > 0 || share > 0);
}
