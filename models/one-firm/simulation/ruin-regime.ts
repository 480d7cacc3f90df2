import { NO_DRIFT, type Region } from "../regions.js";
import { type Firm, topRegion } from "./firm.js";

/** The highest surplus in a region at which drift + growth × surplus exceeds `outgo`, or else −∞. */
function lastRise({ low, high, lump, drift, growth }: Region, outgo: number): number {
  if (lump) return -Infinity;
  if (growth === 0) return drift > outgo ? high : -Infinity;
  const balance = (outgo - drift) / growth;
  if (growth > 0) return balance < high ? high : -Infinity;
  return balance > low ? Math.min(balance, high) : -Infinity;
}

/** The highest surplus in a region that a path cannot rise through, or else −∞. Noise carries a Brownian path up. */
function lastBlock({ low, high, lump, drift, growth }: Region, { claims }: Firm): number {
  if (lump) return high;
  if (!claims) return -Infinity;
  if (growth === 0 ? drift <= 0 : drift + growth * high <= 0) return high;
  return growth > 0 && drift + growth * low <= 0 ? -drift / growth : -Infinity;
}

/** The level under which a surplus stays for good, so that ruin is certain. */
export function trapLevel(firm: Firm): number {
  return Math.max(0, ...firm.regions.map((region) => lastBlock(region, firm)));
}

/** Whether ruin may never come, comes after an infinite expected time, or after a finite one. */
export function ruinRegime(firm: Firm): "may survive" | "zero drift" | "certain ruin" {
  const { drift, growth } = topRegion(firm);
  if (firm.surplus < trapLevel(firm) || (!firm.claims && firm.surplus === 0) || growth < 0) return "certain ruin";
  if (growth > 0) return "may survive";
  if (Math.abs(drift - firm.outgo) <= NO_DRIFT * Math.abs(drift)) return "zero drift";
  return drift > firm.outgo ? "may survive" : "certain ruin";
}

/** The highest surplus that a firm bound for ruin tends to rise to, or its present surplus if that is higher. */
export function safestSurplus(firm: Firm): number {
  const { surplus, regions, outgo, claims } = firm;
  if (!claims && surplus === 0) return 0;
  const ceiling = Math.min(...regions.map((region) => lastBlock(region, firm)).filter((level) => level > surplus));
  const rises = regions.filter(({ low }) => low < ceiling).map((region) => lastRise(region, outgo));
  return Math.max(surplus, ...rises.filter((level) => level < Infinity));
}
