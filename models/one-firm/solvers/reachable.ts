import type { DividendPolicy } from "../dividend-policy.js";
import type { OneFirm } from "../model.js";
import { newRegion, type Region, regionsOf } from "../regions.js";

/** Cuts a region where its speed changes sign, so that `heading` holds throughout each part. */
function splitAtEquilibrium(region: Region): Region[] {
  const equilibrium = -region.drift / region.growth;
  if (!(equilibrium > region.low && equilibrium < region.high)) return [region];
  const heading = Math.sign(region.growth);
  return [
    newRegion(region, { high: equilibrium, heading: -heading, equilibriumAtLow: false }),
    newRegion(region, { low: equilibrium, heading, equilibriumAtLow: true }),
  ];
}

/** Whether a surplus that comes from below can get past the start of a region. */
function admits(model: OneFirm, region: Region): boolean {
  return model.type === "brownian" ? !region.lump : region.heading > 0 && !region.equilibriumAtLow;
}

/**
 * The part of a policy that the surplus can reach, from 0 upward. Where the surplus is bounded, the last region ends at
 * that bound, and may have no width. In the compound Poisson model the speed has one sign throughout each region.
 */
export function reachableRegions(model: OneFirm, policy: DividendPolicy): Region[] {
  const jumps = model.type === "compound-poisson";
  const regions: Region[] = [];
  for (const region of regionsOf(model, policy)) regions.push(...(jumps ? splitAtEquilibrium(region) : [region]));
  const { surplus } = model;
  const last = regions.findIndex(
    (region) => region.high > surplus && (region.low < surplus && jumps ? region.heading <= 0 : !admits(model, region)),
  );
  if (last < 0) return regions;
  return [...regions.slice(0, last), newRegion(regions[last], { high: Math.max(surplus, regions[last].low) })];
}
